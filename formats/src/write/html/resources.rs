//! Pictures and attachments as `data:` addresses.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use ::base64::Engine;
use pulldoc_core::{Error, ErrorKind, Limit, Limits};

use super::super::ENTRY_SIZE;
use super::super::media::find;
use crate::budget::{Budget, Spare};
use crate::event::{Event, Tag, TagEnd};
use crate::picture::{Converted, sniff, to_png};

#[derive(Debug, Default)]
struct Resource {
    bytes: Vec<u8>,
    is_embedded: bool,
    /// It has been tried as a picture that is to become a PNG.
    is_tried: bool,
}

#[derive(Debug)]
pub(super) struct Resources {
    held: Vec<Resource>,
    /// The place of each name in `held`.
    names: BTreeMap<String, usize>,
    current: Option<(String, Vec<u8>)>,
    /// What the finished ones take.
    size: usize,
    /// What is left for embedding: as the document last said, or else by the default limits.
    spare: Spare,
    is_charged: bool,
    /// Bytes embedded again since the last charge.
    repeated: u64,
    /// Of the first one that a limit has kept out of the page, until it is given.
    warning: Option<Error>,
    has_warned: bool,
    /// Bytes of pixels that have been decoded.
    converted: u64,
}

/// Why an address has not been written.
pub(super) enum Missing {
    /// The document has no such resource, or a browser could not show it.
    Unusable,
    Refused(Limit),
}

impl Default for Resources {
    fn default() -> Self {
        Self {
            held: Vec::new(),
            names: BTreeMap::new(),
            current: None,
            size: 0,
            spare: Spare { memory: u64::MAX, expansion: Limits::default().expansion_floor },
            is_charged: false,
            repeated: 0,
            warning: None,
            has_warned: false,
            converted: 0,
        }
    }
}

impl Resources {
    /// Returns whether the event belongs to a resource.
    pub(super) fn take(&mut self, event: &Event<'_>) -> bool {
        match event {
            Event::Start(Tag::Resource(resource)) => {
                self.current = Some((resource.name().into(), Vec::new()))
            }
            Event::Bytes(bytes) => {
                self.current.iter_mut().for_each(|(_, held)| held.extend_from_slice(bytes))
            }
            Event::End(TagEnd::Resource) => self.keep_current(),
            _ => return false,
        }
        true
    }

    fn keep_current(&mut self) {
        let Some((name, mut bytes)) = self.current.take() else { return };
        bytes.shrink_to_fit();
        self.size += name.len() + bytes.len() + ENTRY_SIZE;
        if !self.is_charged {
            self.spare.expansion += bytes.len() as u64 * u64::from(Limits::default().expansion);
        }
        self.names.insert(name, self.held.len());
        self.held.push(Resource { bytes, ..Resource::default() });
    }

    /// An address that is embedded next will be held `copies` times.
    pub(super) fn charge(&mut self, budget: &mut Budget<'_>, copies: u64) {
        budget.hold(self.size + self.current.as_ref().map_or(0, |(_, bytes)| bytes.len()));
        budget.repeat(core::mem::take(&mut self.repeated));
        self.warning.take().into_iter().for_each(|warning| budget.warn(warning));
        self.spare = budget.spare();
        self.spare.memory /= copies;
        self.is_charged = true;
    }

    /// Writes the `src` of a picture that a browser can show.
    pub(super) fn push_picture(&mut self, html: &mut String, name: &str) -> Result<(), Missing> {
        self.convert(name);
        self.push_address(html, "src", name, |bytes| {
            sniff(bytes).filter(|picture| picture.is_for_web).map(|picture| picture.media_type)
        })
    }

    /// Makes a PNG of a picture that needs it. A small file may have many pixels, so they are held to the limit on expansion.
    fn convert(&mut self, name: &str) {
        let Some(resource) = find(&self.names, name).map(|&index| &mut self.held[index]) else { return };
        let is_for_web = || sniff(&resource.bytes).is_some_and(|picture| picture.is_for_web);
        if core::mem::replace(&mut resource.is_tried, true)
            || is_for_web()
            || self.converted > self.spare.expansion / 2
        {
            return;
        }
        let Converted { png, work } = to_png(&resource.bytes);
        self.converted += work;
        if let Some(png) = png {
            self.size = self.size + png.len() - resource.bytes.len();
            resource.bytes = png;
        }
    }

    /// Writes an `href` that a browser will only save.
    pub(super) fn push_attachment(&mut self, html: &mut String, name: &str) -> Result<(), Missing> {
        self.push_address(html, "href", name, |_| Some("application/octet-stream"))
    }

    fn push_address(
        &mut self,
        html: &mut String,
        attribute: &str,
        name: &str,
        media_type: fn(&[u8]) -> Option<&'static str>,
    ) -> Result<(), Missing> {
        let resource = &mut self.held[*find(&self.names, name).ok_or(Missing::Unusable)?];
        let media_type = media_type(&resource.bytes).ok_or(Missing::Unusable)?;
        let len = resource.bytes.len().div_ceil(3) * 4;
        let repeated = if resource.is_embedded { len as u64 } else { 0 };
        // One picture takes at most half of what is left, so that the text after it can still be written.
        let passed = if repeated > self.spare.expansion / 2 {
            Some(Limit::Expansion)
        } else {
            (len as u64 > self.spare.memory / 2).then_some(Limit::Scratch)
        };
        if let Some(limit) = passed {
            if !core::mem::replace(&mut self.has_warned, true) {
                let warning = Error::new(ErrorKind::Limit(limit)).with_message(refusal(limit));
                self.warning = Some(warning.with_detail(name));
            }
            return Err(Missing::Refused(limit));
        }
        resource.is_embedded = true;
        self.repeated += repeated;
        self.spare.expansion -= repeated;
        self.spare.memory -= len as u64;
        html.extend([" ", attribute, "=\"data:", media_type, ";base64,"]);
        ::base64::engine::general_purpose::STANDARD.encode_string(&resource.bytes, html);
        html.push('"');
        Ok(())
    }
}

pub(super) fn refusal(limit: Limit) -> &'static str {
    match limit {
        Limit::Expansion => "the expansion limit keeps a picture or attachment out of the page",
        _ => "the scratch space limit keeps a picture or attachment out of the page",
    }
}
