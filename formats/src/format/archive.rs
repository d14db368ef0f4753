//! Finds an archive's document, its resources and any other documents, from the names of its members.

use pulldoc_core::{Error, ErrorKind};

use super::Format;
use super::list::{COMPANIONS, MAIN_PARTS};
use crate::container::{ArchiveLayout, NameHash, Package, ReadAt, RootFolder};

/// The most part names that are checked for duplicates. An archive with more is assumed to have a duplicate.
const MAX_REMEMBERED_PARTS: usize = 24;

pub(super) const MEDIA_TYPE: &str = "mimetype";
/// The folder of an SD-XML document's attachments.
const ATTACHMENTS: &str = "inline-files/";

/// A member that may be the document's main part.
#[derive(Clone, Copy)]
struct Candidate {
    /// How many folders deep the member is.
    depth: usize,
    /// The index of its name in [`MAIN_PARTS`].
    index: usize,
    root: RootFolder,
    is_object: bool,
}

impl Candidate {
    /// Replaces `best` if this candidate is in a shallower folder, or is as deep and of a preferred format.
    fn offer_to(self, best: &mut Option<Self>) {
        if best.is_none_or(|best| (self.depth, self.index) < (best.depth, best.index)) {
            *best = Some(self);
        }
    }
}

/// What one pass over the member names has found. An *object* is a document embedded in another.
#[derive(Default)]
struct MemberScan {
    best: Option<Candidate>,
    /// The best candidate in a folder that is named like an object's.
    best_object: Option<Candidate>,
    /// The depth of the shallowest member in [`COMPANIONS`].
    companion_depth: Option<usize>,
    /// The hashed names of the parts outside object folders, for detecting duplicates.
    parts: heapless::Vec<NameHash, MAX_REMEMBERED_PARTS>,
    may_repeat: bool,
    /// How many members are named like a document file, or like a main part outside an object folder.
    documents: u32,
}

fn split(name: &str) -> (&str, &str) {
    name.split_at_checked(name.bytes().rposition(|byte| byte == b'/').map_or(0, |at| at + 1))
        .unwrap_or_default()
}

/// Whether the last folder of this path is named like an embedded document's, as `Object 1` and `part0` are.
fn is_named_like_object(folder: &str) -> bool {
    let (_, name) = split(folder.strip_suffix('/').unwrap_or(folder));
    let is_numbered = |rest: &str| {
        rest.trim_start_matches([' ', '_', '-']).starts_with(|first: char| first.is_ascii_digit())
    };
    ["Object", "part"].iter().any(|start| name.strip_prefix(start).is_some_and(is_numbered))
}

pub(super) fn may_be_document(name: &str) -> bool {
    let (folder, file) = split(name);
    Format::suggested_by(file).is_some() && !file.starts_with("._") && !folder.ends_with(ATTACHMENTS)
}

impl MemberScan {
    fn add(&mut self, name: &str) {
        let (folder, file) = split(name);
        if !(file.ends_with(".xml") || file == MEDIA_TYPE) {
            self.documents = self.documents.saturating_add(may_be_document(name).into());
            return;
        }
        let is_object = is_named_like_object(folder);
        if !is_object && !self.may_repeat {
            let hash = NameHash::of(name);
            self.may_repeat = self.parts.contains(&hash) || self.parts.push(hash).is_err();
        }
        let depth_of = |folder: &str| folder.bytes().filter(|&byte| byte == b'/').count();
        if let Some(index) = MAIN_PARTS.iter().position(|part| *part == Some(file)) {
            self.documents = self.documents.saturating_add((!is_object).into());
            let best = if is_object { &mut self.best_object } else { &mut self.best };
            Candidate { depth: depth_of(folder), index, root: RootFolder::at(folder), is_object }
                .offer_to(best);
        }
        if let Some(folder) = COMPANIONS.iter().copied().flatten().find_map(|part| name.strip_suffix(part)) {
            let depth = depth_of(folder);
            self.companion_depth = Some(self.companion_depth.map_or(depth, |known| known.min(depth)));
        }
    }

    /// The main part to read. An object is not chosen if a companion lies in a shallower folder, since that shows an
    /// outer document that has lost its main part.
    fn choice(&self) -> Option<Candidate> {
        let mut best = self.best;
        let is_whole = |object: &Candidate| self.companion_depth.is_none_or(|depth| depth >= object.depth);
        self.best_object.into_iter().filter(is_whole).for_each(|object| object.offer_to(&mut best));
        best
    }
}

/// Finds the document's main part, and sets the package's root folder to the one that contains it.
#[inline(never)]
pub(crate) fn find_main_part<R: ReadAt>(
    package: &mut Package<'_, R>,
) -> Result<Option<(&'static str, ArchiveWarnings)>, Error> {
    let mut scan = MemberScan::default();
    let listed = package.list(|name| scan.add(name))?;
    let choice = scan.choice();
    let root = choice.map_or(listed.root, |choice| choice.root);
    let may_repeat = scan.may_repeat || choice.is_some_and(|choice| choice.is_object);
    package.set_layout(ArchiveLayout { root, may_repeat, ..listed });
    let may_have_outer_object = scan.best_object.is_some() && choice.is_some_and(|choice| choice.depth > 0);
    let others = if scan.documents > 1 || may_have_outer_object {
        OtherDocuments::Unlisted
    } else {
        OtherDocuments::None
    };
    let archive_warnings = ArchiveWarnings {
        has_extra_data: package.extra_data_warning().is_some(),
        has_damaged_type: false,
        others,
    };
    Ok(choice.and_then(|choice| Some((MAIN_PARTS[choice.index]?, archive_warnings))))
}

/// The progress of the search for other documents in the archive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum OtherDocuments {
    #[default]
    None,
    Unlisted,
    Listing,
}

/// The pending warnings about an archive: extra bytes around it, a damaged `mimetype`, and other documents in it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ArchiveWarnings {
    has_extra_data: bool,
    /// Whether the `mimetype` member cannot be read.
    pub(super) has_damaged_type: bool,
    others: OtherDocuments,
}

impl ArchiveWarnings {
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        !self.has_extra_data && !self.has_damaged_type && self.others == OtherDocuments::None
    }

    /// The next warning. This iterates over the members, so nothing else may move the package until it returns `None`
    /// or an error.
    #[inline(never)]
    pub(crate) fn next<R: ReadAt>(
        &mut self,
        package: &mut Package<'_, R>,
        main_part: &str,
    ) -> Result<Option<Error>, Error> {
        let passed_over = |message| Error::new(ErrorKind::PassedOver).with_message(message);
        if core::mem::take(&mut self.has_extra_data) {
            return Ok(package.extra_data_warning().cloned());
        }
        if core::mem::take(&mut self.has_damaged_type) {
            return Ok(Some(passed_over("the member is damaged, and passed over").in_member(MEDIA_TYPE)));
        }
        match core::mem::take(&mut self.others) {
            OtherDocuments::None => return Ok(None),
            OtherDocuments::Unlisted => package.restart()?,
            OtherDocuments::Listing => {}
        }
        while package.advance_in_layout()? {
            if is_another_document(package.member(), package.part(), main_part) {
                self.others = OtherDocuments::Listing;
                let warning = passed_over("another document in the archive is not read");
                return Ok(Some(warning.with_detail(name_suffix(package.member()))));
            }
        }
        Ok(None)
    }
}

/// Whether a member belongs to another document. `part` is its name relative to the root folder, if it is in there.
fn is_another_document(member: &str, part: Option<&str>, main_part: &str) -> bool {
    let Some((folder, file)) = part.map(split) else { return may_be_document(member) };
    if folder.is_empty() {
        return may_be_document(member) && file != main_part;
    }
    let has_type = |index: usize| COMPANIONS[index].contains(&MEDIA_TYPE);
    match MAIN_PARTS.iter().position(|part| *part == Some(file)) {
        // An embedded document's folder can have any name. In a format that has a `mimetype`, only a separate document
        // has its own, so that member is reported instead.
        Some(index) => !has_type(index) && !is_named_like_object(folder) && may_be_document(member),
        None if file == MEDIA_TYPE => !is_named_like_object(folder),
        None => may_be_document(member),
    }
}

/// The last 39 bytes of a name at most, so that it fits in an error's detail.
fn name_suffix(name: &str) -> &str {
    &name[name.ceil_char_boundary(name.len().saturating_sub(39))..]
}

/// Whether a part is a picture or an attachment, as opposed to the package's XML, thumbnails or settings.
pub(crate) fn is_resource(name: &str) -> bool {
    let own_folders = ["META-INF/", "Thumbnails/", "Configurations2/", "__MACOSX/"];
    let (folder, file) = split(name);
    let holds_pictures =
        ["pictures/", "images/", "media/"].iter().any(|known| known.eq_ignore_ascii_case(folder));
    let is_own = own_folders.iter().any(|own| name.starts_with(own))
        || name == "preview.png"
        || matches!(file, MEDIA_TYPE | "layout-cache" | ".DS_Store")
        || !holds_pictures && (file.ends_with(".xml") || file.ends_with(".rdf"));
    name.starts_with(ATTACHMENTS) || !is_own
}
