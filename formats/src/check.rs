//! Strict checking of files, and of the events that the library gives.

use pulldoc_core::{Error, ErrorKind, Tokenizer, Violation};

use crate::container::{Package, ReadAt, advance, discard};
use crate::{Event, Memory, Options, TagEnd};

/// Reads a file to its end, with no leniency: any XML, bare or in an archive, and SDL volumes. Every checksum
/// is verified. Of the options, only the limits and the entities count.
pub fn check(source: impl ReadAt, mut memory: Memory<'_>, options: &Options) -> Result<(), Error> {
    let mut package = memory.package(source, options);
    package.identify()?;
    if !package.is_archive()
        && crate::detect::is_sdl(&mut package)
            .or_else(|error| if is_foreign(&mut package) { Err(error) } else { Ok(false) })?
    {
        #[cfg(not(feature = "sdl"))]
        return Err(crate::detect::unsupported("this build lacks the feature").with_detail("sdl"));
        #[cfg(feature = "sdl")]
        {
            let parser = crate::sdl::Parser::with_memory(memory, &Options { recover: false, ..*options });
            let mut volume = crate::sdl::Volume::from_parts(package, parser);
            while volume.next_event()?.is_some() {}
            return Ok(());
        }
    }
    let mut tokenizer = Tokenizer::with_buffers(memory.window, memory.scratch).with_options(options.strict());
    let result = check_members(&mut package, &mut tokenizer);
    let is_encrypted = |package: &mut Package<'_, _>| {
        package.find_main_part().is_ok() && crate::detect::is_encrypted(package)
    };
    result.map_err(|error| {
        if package.is_archive() && is_encrypted(&mut package) { ErrorKind::Encrypted.into() } else { error }
    })
}

/// Whether the file has no `<` near its start. One that has gets the tokenizer's more exact complaint.
fn is_foreign<R: ReadAt>(package: &mut Package<'_, R>) -> bool {
    let mut head = [0; 16];
    let has_markup = crate::container::fill(package, &mut head).is_ok() && head.contains(&b'<');
    package.rewind().is_err() || !has_markup
}

fn check_members<R: ReadAt>(
    package: &mut Package<'_, R>,
    tokenizer: &mut Tokenizer<'_>,
) -> Result<(), Error> {
    while let Some(name) = package.next_member()? {
        let is_resource_fork = name.rsplit('/').next().is_some_and(|file| file.starts_with("._"));
        if is_resource_fork
            || !(name.is_empty() || [".xml", ".rdf", ".rels"].iter().any(|ending| name.ends_with(ending)))
        {
            discard(package, u64::MAX)?;
            continue;
        }
        tokenizer.reset();
        loop {
            match advance(package, tokenizer) {
                Ok(true) => tokenizer.skip_batch(),
                // Office suites store empty members where they have nothing to say.
                Err(error)
                    if error.kind() != ErrorKind::Empty
                        || !package.is_archive()
                        || crate::container::is_main_part(package.member()) =>
                {
                    return Err(package.explain(error).in_member(package.member()));
                }
                _ => break,
            }
        }
    }
    Ok(())
}

/// Checks what [`Event`] promises: that tags are balanced and properly nested, and that text is where it may be.
///
/// ```
/// # #[cfg(feature = "alloc")]
/// fn harness(data: &[u8]) {
///     let Ok(mut document) = pulldoc::Document::new(data) else { return };
///     let mut checker = pulldoc::EventChecker::new();
///     loop {
///         match document.next_event() {
///             Ok(Some(event)) => checker.check(&event).unwrap(),
///             Ok(None) => return checker.finish().unwrap(),
///             Err(_) => return,
///         }
///     }
/// }
/// ```
#[derive(Debug, Default)]
pub struct EventChecker {
    /// The outermost open tags. Deeper ones are only counted.
    open: heapless::Vec<TagEnd, 512>,
    depth: usize,
    in_paragraph: bool,
    notes: u32,
}

impl EventChecker {
    /// A checker for one document.
    pub fn new() -> Self {
        Self::default()
    }

    /// Checks the next event.
    pub fn check(&mut self, event: &Event<'_>) -> Result<(), Violation> {
        let (is_tracked, parent) = (self.depth == self.open.len(), self.open.last().copied());
        let in_paragraph = |is_so| Violation::unless(is_so, "inline content lies outside a paragraph");
        match event {
            Event::Start(tag) => {
                let kind = tag.end();
                let fits = match (parent, kind) {
                    (_, TagEnd::Resource) | (Some(TagEnd::Table), TagEnd::Row | TagEnd::Caption) => true,
                    (Some(TagEnd::List), TagEnd::Item) | (Some(TagEnd::Row), TagEnd::Cell) => true,
                    (Some(TagEnd::List | TagEnd::Table | TagEnd::Row), _)
                    | (_, TagEnd::Item | TagEnd::Row | TagEnd::Cell) => false,
                    _ => true,
                };
                Violation::unless(fits || !is_tracked, "a list or table is not properly nested")?;
                Violation::unless(
                    !(kind.is_block() && self.in_paragraph),
                    "a block lies inside a paragraph",
                )?;
                in_paragraph(kind.is_block() || kind == TagEnd::Resource || self.in_paragraph)?;
                let _ = self.open.push(kind);
                (self.depth, self.in_paragraph) = (self.depth + 1, self.in_paragraph || kind.is_paragraph());
                Ok(())
            }
            Event::End(kind) => {
                Violation::unless(
                    self.depth > 0 && (!is_tracked || self.open.pop() == Some(*kind)),
                    "an end does not match its start",
                )?;
                (self.depth, self.in_paragraph) = (self.depth - 1, self.in_paragraph && !kind.is_paragraph());
                Ok(())
            }
            Event::Text(text) => {
                Violation::unless(
                    !text.is_empty() && !text.contains(['\n', '\r']),
                    "text is empty or holds a line end",
                )?;
                in_paragraph(self.in_paragraph)
            }
            Event::NoteReference(note) => {
                self.notes += 1;
                Violation::unless(note.number() == self.notes, "notes are not numbered in order")?;
                in_paragraph(self.in_paragraph)
            }
            Event::LineBreak | Event::Image(_) | Event::Checkbox(_) | Event::Generated(_) => {
                in_paragraph(self.in_paragraph)
            }
            Event::Bytes(_) => Violation::unless(
                !is_tracked || parent == Some(TagEnd::Resource),
                "bytes lie outside a resource",
            ),
            _ => Ok(()),
        }
    }

    /// Checks that nothing is left open at a clean end.
    pub fn finish(self) -> Result<(), Violation> {
        Violation::unless(self.depth == 0, "a tag is never closed")
    }
}
