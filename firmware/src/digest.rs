//! A hash of a stream of events that does not depend on where text is split. The host computes it too.

use core::fmt;

use pulldoc::xml::{StartTag, Token};

/// FNV-1a.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest(pub u32);

impl Default for Digest {
    fn default() -> Self {
        Self(0x811C_9DC5)
    }
}

impl Digest {
    /// Adds bytes.
    #[inline(never)]
    pub fn add(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    }

    /// Adds a tag's name and attributes.
    pub fn add_tag(&mut self, tag: &StartTag<'_>) {
        self.add(b"<");
        self.add(tag.name().as_str().as_bytes());
        for attribute in tag.attributes() {
            self.add(attribute.name.as_str().as_bytes());
            self.add(attribute.value.as_bytes());
        }
    }

    /// Adds an XML token.
    #[inline]
    pub fn add_token(&mut self, token: &Token<'_>) {
        match token {
            Token::Start(tag) => self.add_tag(tag),
            Token::End(name) => self.add(name.as_str().as_bytes()),
            Token::Text(text) => self.add(text.as_bytes()),
            Token::CData(piece) => self.add(piece.text.as_bytes()),
            _ => {}
        }
    }
}

/// The text writer writes straight into a digest.
impl fmt::Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.add(text.as_bytes());
        Ok(())
    }
}

/// Evaluates to the digest of a reader's format events, or returns its error's kind. Further match arms may
/// add what is special to the format.
#[macro_export]
macro_rules! digest_events {
    ($reader:expr, $format:ident $(, $pattern:pat => $bytes:expr)*) => {{
        use pulldoc::$format::Event;
        let mut reader = $reader;
        let mut digest = Digest::default();
        while let Some(event) = reader.next_event().map_err(|error| error.kind())? {
            match event {
                Event::Text(text) => digest.add(text.as_bytes()),
                Event::End(element) => digest.add(&(element as u16).to_le_bytes()),
                $($pattern => digest.add($bytes),)*
                _ => {}
            }
            if let Some((element, tag)) = event.start() {
                digest.add(&(element as u16).to_le_bytes());
                digest.add_tag(tag);
            }
        }
        digest
    }};
}
