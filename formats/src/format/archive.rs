//! Which document an archive holds, by the names of its members.

use pulldoc_core::Error;

use super::list::{COMPANIONS, MAIN_PARTS};
use crate::container::{Layout, NameHash, Package, ReadAt, Root};

/// An archive with more parts than this is taken to repeat a name.
const MOST_REMEMBERED: usize = 24;

/// A main part that may be the document's.
#[derive(Clone, Copy)]
struct Candidate {
    /// How many folders it lies in.
    depth: usize,
    /// Its place in [`MAIN_PARTS`].
    index: usize,
    root: Root,
    is_object: bool,
}

impl Candidate {
    /// Keeps the best main part of the outermost folder that has one.
    fn offer_to(self, best: &mut Option<Self>) {
        if best.is_none_or(|best| (self.depth, self.index) < (best.depth, best.index)) {
            *best = Some(self);
        }
    }
}

#[derive(Default)]
struct Survey {
    best: Option<Candidate>,
    /// The best in a folder that is named like an embedded document's.
    best_object: Option<Candidate>,
    /// The depth of the outermost member that goes with a main part.
    companion_depth: Option<usize>,
    /// The parts outside such folders.
    parts: heapless::Vec<NameHash, MOST_REMEMBERED>,
    may_repeat: bool,
}

fn split(name: &str) -> (&str, &str) {
    name.split_at(name.rfind('/').map_or(0, |at| at + 1))
}

/// Whether the innermost of these folders is named as office suites name an embedded document's.
fn is_named_like_object(folder: &str) -> bool {
    let (_, name) = split(folder.strip_suffix('/').unwrap_or(folder));
    name.starts_with("Object")
        || name
            .strip_prefix("part")
            .is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
}

impl Survey {
    fn add(&mut self, name: &str) {
        let (folder, file) = split(name);
        if !(file.ends_with(".xml") || file == "mimetype") {
            return;
        }
        let is_object = is_named_like_object(folder);
        if !is_object && !self.may_repeat {
            let hash = NameHash::of(name);
            self.may_repeat = self.parts.contains(&hash) || self.parts.push(hash).is_err();
        }
        let depth_of = |folder: &str| folder.bytes().filter(|&byte| byte == b'/').count();
        if let Some(index) = MAIN_PARTS.iter().position(|part| *part == Some(file)) {
            let best = if is_object { &mut self.best_object } else { &mut self.best };
            Candidate { depth: depth_of(folder), index, root: Root::at(folder), is_object }.offer_to(best);
        }
        if let Some(folder) = COMPANIONS.iter().copied().flatten().find_map(|part| name.strip_suffix(part)) {
            let depth = depth_of(folder);
            self.companion_depth = Some(self.companion_depth.map_or(depth, |known| known.min(depth)));
        }
    }

    /// An embedded document must not pass for one that has lost its main part.
    fn choice(&self) -> Option<Candidate> {
        let mut best = self.best;
        let is_whole = |object: &Candidate| self.companion_depth.is_none_or(|depth| depth >= object.depth);
        self.best_object.into_iter().filter(is_whole).for_each(|object| object.offer_to(&mut best));
        best
    }
}

/// Finds the document's main part, and tells the package where its parts lie.
#[inline(never)]
pub(crate) fn find_main_part<R: ReadAt>(package: &mut Package<'_, R>) -> Result<Option<&'static str>, Error> {
    let mut survey = Survey::default();
    let listed = package.list(|name| survey.add(name))?;
    let choice = survey.choice();
    let root = choice.map_or(listed.root, |choice| choice.root);
    let may_repeat = survey.may_repeat || choice.is_some_and(|choice| choice.is_object);
    package.set_layout(Layout { root, may_repeat, ..listed });
    Ok(choice.and_then(|choice| MAIN_PARTS[choice.index]))
}
