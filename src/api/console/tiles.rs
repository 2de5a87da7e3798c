//! The background of the console's maps, which is the only thing it may load from another host.

const PLACEHOLDERS: [&str; 6] = ["{s}", "{z}", "{x}", "{y}", "{-y}", "{r}"];

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Console")]
pub(crate) struct MapTiles {
    /// Where maps get their background, such as https://tiles.example.com/{z}/{x}/{y}.png
    #[arg(long, env = "SORTIE_MAP_TILES", value_name = "URL", value_parser = template)]
    map_tiles: Option<String>,
    /// The credit that those tiles ask for, as plain text
    #[arg(long, env = "SORTIE_MAP_ATTRIBUTION", value_name = "TEXT")]
    map_attribution: Option<String>,
}

impl MapTiles {
    /// The tiles' host as a content security policy names it.
    pub(super) fn source(&self) -> Option<String> {
        source(self.map_tiles.as_deref()?)
    }

    pub(super) fn meta_tags(&self) -> String {
        let tag = |name, value: &Option<String>| {
            let content = value.as_deref().unwrap_or_default();
            let content = content.replace('&', "&amp;").replace('"', "&quot;");
            format!(r#"<meta name="{name}" content="{content}">"#)
        };
        tag("map-tiles", &self.map_tiles) + &tag("map-attribution", &self.map_attribution)
    }
}

fn source(template: &str) -> Option<String> {
    let (scheme, rest) = template.split_once("://")?;
    let (host, _) = rest.split_once('/')?;
    let (wildcard, host) = host.strip_prefix("{s}.").map_or(("", host), |domain| ("*.", domain));
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || ".-:".contains(letter);
    let is_sound = matches!(scheme, "http" | "https") && !host.is_empty();
    (is_sound && host.chars().all(is_plain)).then(|| format!("{scheme}://{wildcard}{host}"))
}

/// A variable that is set but empty, as Compose makes them, means no tiles.
fn template(text: &str) -> Result<String, &'static str> {
    let text = text.trim();
    let has = |placeholder| text.contains(placeholder);
    let rest = PLACEHOLDERS.iter().fold(text.to_owned(), |rest, known| rest.replace(known, ""));
    let names_a_tile = has("{z}") && has("{x}") && (has("{y}") || has("{-y}"));
    if text.is_empty() || names_a_tile && !rest.contains(['{', '}']) && source(text).is_some() {
        return Ok(text.to_owned());
    }
    Err("expected an address such as https://tiles.example.com/{z}/{x}/{y}.png")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_policy_gets_only_the_host() {
        let host = |text| source(&template(text).unwrap());
        assert_eq!(host("http://maps:81/{z}/{x}/{-y}?key=a;b").unwrap(), "http://maps:81");
        assert_eq!(host("https://{s}.example.com/{z}/{x}/{y}").unwrap(), "https://*.example.com");
        assert_eq!(host(" "), None);
    }

    #[test]
    fn an_address_that_names_no_tile_or_no_plain_host_is_refused() {
        for text in [
            "https://example.com/tiles.png",
            "https://example.com/{z}/{x}/{y}?key={key}",
            "https://example.com; script-src */{z}/{x}/{y}",
            "file:///tiles/{z}/{x}/{y}",
            "example.com/{z}/{x}/{y}",
        ] {
            assert!(template(text).is_err(), "{text}");
        }
    }
}
