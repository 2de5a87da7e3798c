# Without these, the generator warns and leaves out the body of /metrics and the upload of a bare file.
content_type_overrides:
  application/openmetrics-text: text/plain
  text/plain: application/octet-stream
