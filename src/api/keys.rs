//! API keys. The server is given only their SHA-256 hashes, which is enough for keys that are
//! 256 random bits: there is nothing to guess.

use std::fmt::{self, Display};
use std::str::FromStr;

use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

/// The name that owns a key's jobs, and the key's hash. As text, `NAME:HASH`.
#[derive(Clone)]
pub(crate) struct ApiKey {
    name: String,
    hash: [u8; 32],
}

impl ApiKey {
    /// Returns the secret too, which is kept nowhere.
    pub fn generate(name: &str) -> Result<(Self, String), String> {
        let mut random = [0; 32];
        getrandom::fill(&mut random).map_err(|error| error.to_string())?;
        let secret = format!("sortie_{}", hex::encode(random));
        Ok((Self { name: checked_name(name)?, hash: Sha256::digest(&secret).into() }, secret))
    }
}

/// The name of the key that has this secret. It takes the same time whichever bytes differ.
pub(super) fn identify<'a>(keys: &'a [ApiKey], secret: &[u8]) -> Option<&'a str> {
    let hash = Sha256::digest(secret);
    keys.iter().fold(None, |found, key| {
        if key.hash[..].ct_eq(&hash[..]).into() { Some(key.name.as_str()) } else { found }
    })
}

fn checked_name(name: &str) -> Result<String, String> {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "._-".contains(letter);
    if (1..=64).contains(&name.len()) && name.chars().all(is_plain) {
        return Ok(name.to_owned());
    }
    Err("a key's name is 1 to 64 letters, digits, dots, hyphens or underscores".to_owned())
}

impl FromStr for ApiKey {
    /// Never repeats the text, which could be a secret pasted by mistake.
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut hash = [0; 32];
        match text.trim().split_once(':') {
            Some((name, digits)) if hex::decode_to_slice(digits, &mut hash).is_ok() => {
                Ok(Self { name: checked_name(name)?, hash })
            }
            _ => {
                Err("each of --api-keys must be NAME:HASH, as `sortie key NAME` prints".to_owned())
            }
        }
    }
}

impl Display for ApiKey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.name, hex::encode(self.hash))
    }
}
