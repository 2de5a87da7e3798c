ARG BUILD_IMAGE=docker.io/library/rust:1.95-slim-bookworm
ARG RUNTIME_IMAGE=docker.io/library/debian:bookworm-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
# The caches keep the dependencies, so a change to the source rebuilds only Sortie.
RUN --mount=type=cache,id=sortie-registry,target=/usr/local/cargo/registry \
    --mount=type=cache,id=sortie-target,target=/source/target \
    cargo build --release --locked --features postgres-tls \
    && install --strip target/release/sortie /usr/local/bin/sortie

FROM ${RUNTIME_IMAGE}
RUN install --directory --owner=10001 --group=10001 /data
COPY --from=build /usr/local/bin/sortie /usr/local/bin/sortie
USER 10001:10001
WORKDIR /data
VOLUME /data
# Beyond loopback, the server wants SORTIE_API_KEYS or SORTIE_ALLOW_UNAUTHENTICATED.
ENV SORTIE_BIND=0.0.0.0:8080 SORTIE_DATABASE=sqlite:///data/sortie.db
EXPOSE 8080
# Bash can ask by itself, which spares the image an HTTP client.
HEALTHCHECK --interval=10s --timeout=5s --start-period=10s CMD ["bash", "-c", \
    "exec 3<>/dev/tcp/127.0.0.1/${SORTIE_BIND##*:} && printf 'GET /readyz HTTP/1.0\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && [ $status = 200 ]"]
ENTRYPOINT ["sortie"]
CMD ["serve"]
