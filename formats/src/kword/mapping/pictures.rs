//! Pictures. The text names a picture by the file that it came from, and a list near the end of the document maps those
//! names to archive members.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as kword, Element};
use super::PICTURES;
use crate::build::terms::*;

records! {
    /// Identifies a picture. Two pictures may share a file name, and then differ in their time stamp.
    pub(super) struct PictureKey {
        file: Option<Id<StoredStr>>,
        time_hash: u32,
    }
}

/// Handles a `KEY` or `FILENAME`, in the text or in the picture list. Returns a string that resolves to the picture's
/// archive member if the list names one, and otherwise to its file name.
pub(super) fn name(element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) -> Option<Id<StoredStr>> {
    if element == Element::FileName {
        return out.store_mut().intern(kword::FileName(*tag).value().unwrap_or_default());
    }
    let key = kword::Key(*tag);
    let file = out.store_mut().intern(key.file_name().unwrap_or_default());
    let time =
        [key.year(), key.month(), key.day(), key.hour(), key.minute(), key.second(), key.millisecond()];
    let time_hash =
        time.into_iter().fold(0u32, |hash, part| hash.wrapping_mul(61).wrapping_add(part.unwrap_or(0)));
    let member = key.name().unwrap_or_default().trim_start_matches("tar:").trim_start_matches('/');
    if let Some(member) = out.store_mut().intern(member) {
        out.store_mut().insert(
            PICTURES,
            &PictureKey { file, time_hash },
            &StoredStr { redirection: Some(member) },
        );
        if let Some(file) = file.filter(|&file| file != member) {
            out.store_mut().redirect(file, member);
        }
    }
    out.store().find(PICTURES, &PictureKey { file, time_hash }).or(file)
}
