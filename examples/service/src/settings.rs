//! The settings, read from a Hooman file.

use automatch::hooman::{Document, Error};
use serde::Deserialize;
use std::{
    net::{IpAddr, Ipv4Addr, SocketAddr},
    num::{NonZeroU16, NonZeroUsize},
    path::Path,
};

/// Where the service listens, and how much it takes. What a file leaves out keeps its default.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// The address to listen on.
    pub host: IpAddr,
    /// The port to listen on, or 0 for any free one.
    pub port: u16,
    pub(crate) limits: Limits,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(default, deny_unknown_fields, expecting = "limits on indented lines")]
pub(crate) struct Limits {
    pub body_bytes: NonZeroUsize,
    pub body_seconds: NonZeroU16,
    pub answer_bytes: NonZeroUsize,
}

impl Settings {
    /// Reads a file. An error has the line of the setting that is wrong.
    pub fn load(path: &Path) -> Result<Self, Error> {
        Document::load(path)?.deserialize()
    }

    /// The host and the port together.
    pub fn address(&self) -> SocketAddr {
        SocketAddr::new(self.host, self.port)
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self { host: Ipv4Addr::LOCALHOST.into(), port: 8080, limits: Limits::default() }
    }
}

impl Default for Limits {
    fn default() -> Self {
        const {
            Self {
                body_bytes: NonZeroUsize::new(1 << 20).unwrap(),
                body_seconds: NonZeroU16::new(10).unwrap(),
                answer_bytes: NonZeroUsize::new(8 << 20).unwrap(),
            }
        }
    }
}
