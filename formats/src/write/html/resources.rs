//! Pictures and attachments as `data:` addresses.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use ::base64::Engine;

use pulldoc_core::Limits;
use pulldoc_core::internal::allows_expansion;

use super::super::media::{find, sniff};
use crate::event::{Event, Tag, TagEnd};

#[derive(Debug, Default)]
pub(super) struct Resources {
    held: BTreeMap<String, Vec<u8>>,
    current: Option<(String, Vec<u8>)>,
    /// Bytes received, and bytes put in the page, which one picture shown very often could multiply.
    received: u64,
    embedded: u64,
}

impl Resources {
    /// Returns whether the event belongs to a resource.
    pub(super) fn take(&mut self, event: &Event<'_>) -> bool {
        match event {
            Event::Start(Tag::Resource(resource)) => {
                self.current = Some((resource.name().into(), Vec::new()))
            }
            Event::Bytes(bytes) => {
                self.received += bytes.len() as u64;
                self.current.iter_mut().for_each(|(_, held)| held.extend_from_slice(bytes));
            }
            Event::End(TagEnd::Resource) => self.held.extend(self.current.take()),
            _ => return false,
        }
        true
    }

    /// The address of a picture that a browser can show.
    pub(super) fn picture(&mut self, name: &str) -> Option<String> {
        self.address(name, |bytes| {
            sniff(bytes).filter(|picture| picture.is_for_web).map(|picture| picture.media_type)
        })
    }

    /// An address that a browser will only save.
    pub(super) fn attachment(&mut self, name: &str) -> Option<String> {
        self.address(name, |_| Some("application/octet-stream"))
    }

    fn address(&mut self, name: &str, media_type: fn(&[u8]) -> Option<&'static str>) -> Option<String> {
        let bytes = find(&self.held, name)?;
        let media_type = media_type(bytes)?;
        self.embedded += bytes.len() as u64;
        let mut address = allows_expansion(&Limits::default(), self.embedded, self.received)
            .then(|| format!("data:{media_type};base64,"))?;
        ::base64::engine::general_purpose::STANDARD.encode_string(bytes, &mut address);
        Some(address)
    }
}
