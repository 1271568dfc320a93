//! Who may ask: only our own page, in a browser on this machine.

use hyper::header::{HOST, HeaderMap, HeaderValue, ORIGIN};

use crate::calc::Message;

/// The page loads nothing from elsewhere, and cannot turn a string into markup.
pub const PAGE_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; \
    img-src 'self'; connect-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'; require-trusted-types-for 'script'";
/// A browser's PDF viewer does not start under the page's policy.
pub const DOCUMENT_POLICY: &str = "frame-ancestors 'self'";

pub const HEADERS: [(&str, &str); 5] = [
    ("cache-control", "no-store"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
];

pub struct Guard {
    port: u16,
    token: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Self, Message> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes)
            .map_err(|error| Message::error("cannot-serve", format!("The system gave no random numbers: {error}.")))?;
        Ok(Self { port, token: format!("{:032x}", u128::from_le_bytes(bytes)) })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// The path after the token, if the request may be served.
    pub fn admit<'a>(&self, path: &'a str, headers: &HeaderMap) -> Option<&'a str> {
        // Another name for this address is how a web site would reach it.
        let host = headers.get(HOST)?.to_str().ok().filter(|host| self.is_own(host))?;
        let is_same_origin = |origin: &HeaderValue| origin.as_bytes().strip_prefix(b"http://") == Some(host.as_bytes());
        let (token, rest) = path.strip_prefix('/')?.split_once('/')?;
        (self.is_token(token) && headers.get_all(ORIGIN).iter().all(is_same_origin)).then_some(rest)
    }

    fn is_own(&self, host: &str) -> bool {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        ["127.0.0.1", "localhost"].contains(&name) && port == self.port.to_string()
    }

    /// It takes as long however much of a guess is right.
    fn is_token(&self, guess: &str) -> bool {
        let difference = guess.bytes().zip(self.token.bytes()).fold(0, |sum, (a, b)| sum | (a ^ b));
        guess.len() == self.token.len() && difference == 0
    }
}
