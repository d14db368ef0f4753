//! Bookmarks. KWord lists them apart from the text, by frameset and paragraph number. The prescan stores them, and each
//! is emitted at the start of its paragraph.

use super::super::vocabulary as kword;
use super::framesets::NamedFrameset;
use super::{BOOKMARKS, DocumentId, FRAMESETS};
use crate::build::terms::*;

records! {
    pub(super) struct ParagraphKey {
        frameset: Id<NamedFrameset>,
        /// Counted from 0.
        paragraph: u32,
    }

    pub(super) struct StoredBookmark {
        name: Option<Id<StoredStr>>,
        /// The next bookmark in the same paragraph.
        next: Option<Id<StoredBookmark>>,
    }
}

pub(super) fn define(tag: &kword::Bookmark<'_>, document: DocumentId, out: &mut Builder<'_>) {
    let frameset = out.store_mut().entry(FRAMESETS.of(document), tag.frameset().unwrap_or_default());
    let first =
        out.store_mut().entry(BOOKMARKS, &ParagraphKey { frameset, paragraph: tag.start_paragraph() });
    let bookmark = StoredBookmark {
        name: out.store_mut().intern(tag.name().unwrap_or_default()),
        next: out.store().get(first),
    };
    let id = out.store_mut().anonymous();
    out.store_mut().set(id, &bookmark);
    out.store_mut().set(first, &Some(id));
}

pub(super) fn emit(frameset: Id<NamedFrameset>, paragraph: u32, out: &mut Builder<'_>) {
    let Some(first) = out.store().find(BOOKMARKS, &ParagraphKey { frameset, paragraph }) else { return };
    let mut next = out.store().get(first);
    // Of several framesets with one name, the first has the bookmarks.
    out.store_mut().set(first, &None);
    while let Some(bookmark) = next.map(|id| out.store().get(id)) {
        out.bookmark(bookmark.name.into());
        next = bookmark.next;
    }
}
