//! Buffers pictures and attachments, and embeds them as `data:` URLs as far as the budget allows.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use ::base64::Engine;
use pulldoc_core::Error;

use super::super::media::find;
use crate::budget::{Budget, ENTRY_SIZE, Headroom, Meter, Meters};
use crate::event::{Event, Tag, TagEnd};
use crate::picture::{NaturalSize, SkipReason, natural_size, sniff, to_png};

#[derive(Debug, Default)]
struct BufferedResource {
    bytes: Vec<u8>,
    /// Why conversion to PNG failed, so that it is tried only once.
    conversion_error: Option<SkipReason>,
    is_embedded: bool,
    has_warned: bool,
}

/// What has been spent since the last charge.
#[derive(Debug, Default)]
struct Uncharged {
    repeated: u64,
    picture_work: u64,
    /// Bytes of `data:` URLs written.
    embedded: u64,
    warnings: Vec<Error>,
}

#[derive(Debug, Default)]
pub(super) struct Resources {
    buffered: Vec<BufferedResource>,
    /// The index in `buffered` for each name.
    names: BTreeMap<String, usize>,
    current: Option<(String, Vec<u8>)>,
    /// The memory that the finished resources take.
    size: usize,
    /// What was left at the last charge, if there has been one.
    headroom: Option<Headroom>,
    uncharged: Uncharged,
}

/// Why a resource has not been embedded.
pub(super) enum EmbedError {
    /// The document has not emitted the resource. If that is an error, the reader warns of it.
    Absent,
    Skipped(SkipReason),
}

impl Resources {
    /// Consumes an event that belongs to a resource, and returns whether it did.
    pub(super) fn take(&mut self, event: &Event<'_>) -> bool {
        match event {
            Event::Start(Tag::Resource(resource)) => {
                self.current = Some((resource.name().into(), Vec::new()))
            }
            Event::Bytes(bytes) => {
                self.current.iter_mut().for_each(|(_, buffered)| buffered.extend_from_slice(bytes))
            }
            Event::End(TagEnd::Resource) => self.finish_current(),
            _ => return false,
        }
        true
    }

    fn finish_current(&mut self) {
        let Some((name, mut bytes)) = self.current.take() else { return };
        bytes.shrink_to_fit();
        self.size += name.len() + bytes.len() + ENTRY_SIZE;
        self.names.insert(name, self.buffered.len());
        self.buffered.push(BufferedResource { bytes, ..BufferedResource::default() });
    }

    /// Reports the costs since the last charge. `copies` is how many copies of the next URL will be in memory at once.
    pub(super) fn charge(&mut self, budget: &mut Budget<'_>, copies: u64) {
        let Uncharged { repeated, picture_work, warnings, .. } = mem::take(&mut self.uncharged);
        budget.hold(self.size + self.current.as_ref().map_or(0, |(_, bytes)| bytes.len()));
        budget.repeat(repeated);
        budget.picture_work(picture_work);
        warnings.into_iter().for_each(|warning| budget.warn(warning));
        self.headroom.insert(budget.headroom()).memory /= copies;
    }

    /// What is left of the budget now. If the writer is never charged, the default limits apply, for a file as large as
    /// its resources.
    fn headroom(&self) -> Headroom {
        let mut headroom =
            self.headroom.unwrap_or_else(|| Meters::with_default_limits(self.size as u64).headroom());
        let embedded = if self.headroom.is_some() { self.uncharged.embedded } else { 0 };
        headroom.memory = headroom.memory.saturating_sub(embedded);
        headroom.expansion = headroom.expansion.saturating_sub(self.uncharged.repeated);
        headroom.work = headroom.work.saturating_sub(self.uncharged.picture_work);
        headroom
    }

    /// Writes the `src` of a picture that a browser can show.
    pub(super) fn push_picture(&mut self, html: &mut String, name: &str) -> Result<(), EmbedError> {
        let index = *find(&self.names, name).ok_or(EmbedError::Absent)?;
        let pushed =
            self.convert(index).and_then(|media_type| self.push_address(html, "src", index, media_type));
        pushed.map_err(|reason| self.skip(index, name, reason))
    }

    pub(super) fn natural_size(&self, name: &str) -> Option<NaturalSize> {
        natural_size(&self.buffered[*find(&self.names, name)?].bytes)
    }

    /// Writes an `href` that a browser will only save.
    pub(super) fn push_attachment(&mut self, html: &mut String, name: &str) -> Result<(), EmbedError> {
        let index = *find(&self.names, name).ok_or(EmbedError::Absent)?;
        let pushed = self.push_address(html, "href", index, "application/octet-stream");
        pushed.map_err(|reason| self.skip(index, name, reason))
    }

    fn skip(&mut self, index: usize, name: &str, reason: SkipReason) -> EmbedError {
        if !mem::replace(&mut self.buffered[index].has_warned, true) {
            self.uncharged.warnings.push(reason.warning(name));
        }
        EmbedError::Skipped(reason)
    }

    /// Converts a picture to PNG if browsers cannot show it, and returns its media type.
    fn convert(&mut self, index: usize) -> Result<&'static str, SkipReason> {
        let before = self.headroom();
        let resource = &mut self.buffered[index];
        resource.conversion_error.map_or(Ok(()), Err)?;
        if let Some(picture) = sniff(&resource.bytes).filter(|picture| picture.is_web_safe) {
            return Ok(picture.media_type);
        }
        let mut headroom = before;
        let converted = to_png(&resource.bytes, &mut headroom);
        self.uncharged.picture_work += before.work - headroom.work;
        let mut png = converted.inspect_err(|&reason| resource.conversion_error = Some(reason))?;
        png.shrink_to_fit();
        self.size = self.size + png.len() - resource.bytes.len();
        resource.bytes = png;
        Ok("image/png")
    }

    fn push_address(
        &mut self,
        html: &mut String,
        attribute: &str,
        index: usize,
        media_type: &str,
    ) -> Result<(), SkipReason> {
        let headroom = self.headroom();
        let resource = &mut self.buffered[index];
        let len = resource.bytes.len().div_ceil(3) as u64 * 4;
        let repeated = if resource.is_embedded { len } else { 0 };
        // One picture takes at most half of what is left, so that the text after it can still be written.
        if repeated > headroom.expansion / 2 {
            return Err(Meter::Expansion.into());
        }
        headroom.check_memory(2 * len)?;
        resource.is_embedded = true;
        self.uncharged.repeated += repeated;
        self.uncharged.embedded += len;
        html.extend([" ", attribute, "=\"data:", media_type, ";base64,"]);
        ::base64::engine::general_purpose::STANDARD.encode_string(&resource.bytes, html);
        html.push('"');
        Ok(())
    }
}
