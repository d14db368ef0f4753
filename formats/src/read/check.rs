//! Strict checking of files.

use pulldoc_core::internal::XmlInternals as _;
use pulldoc_core::{Error, ErrorKind, Tokenizer};

use super::any::read_through;
use crate::container::{Package, ReadAt, advance, discard, fill};
use crate::format::archive::find_main_part;
use crate::format::detect::sniff;
use crate::format::{Format, MAIN_PARTS, refusals};
use crate::setup::{Memory, Options};

/// Checks a file strictly, by reading it to its end with no leniency and verifying every checksum.
///
/// The file may be any XML, alone or in an archive, or an SDL volume. In an archive, the members that end in `.xml`,
/// `.rdf` or `.rels` are parsed. The options that choose document events are ignored, and so is `recover`.
///
/// # Errors
///
/// The first problem found: malformed markup, a damaged container, extra bytes around the container, an unsupported or
/// encrypted file, an exceeded limit, a lent buffer that is too small, or a failure to read the source.
pub fn check(source: impl ReadAt, mut memory: Memory<'_>, options: &Options) -> Result<(), Error> {
    let mut package = memory.package(source, options);
    package.identify()?;
    let options = &options.for_file(package.size());
    if !package.is_archive()
        && let Some(format) = other_format(&mut package)?
    {
        return read_through(format, &mut package, memory, &Options { recover: false, ..*options });
    }
    let mut tokenizer = Tokenizer::from_buffers(memory.window, memory.scratch).with_options(options.strict());
    let Err(error) = check_members(&mut package, &mut tokenizer, options.limits.expansion_floor) else {
        return package.extra_data_warning().cloned().map_or(Ok(()), Err);
    };
    if package.is_archive() && error.kind() != ErrorKind::Io {
        find_main_part(&mut package)?;
        if refusals::is_encrypted(&mut package)? {
            return Err(ErrorKind::Encrypted.into());
        }
    }
    Err(error)
}

/// Detects a non-XML format. A file that has a `<` after a little text is left to the XML tokenizer, whose error is
/// more precise than "unsupported".
fn other_format<R: ReadAt>(package: &mut Package<'_, R>) -> Result<Option<Format>, Error> {
    let refusal = match sniff(package) {
        Err(refusal) if refusal.kind() == ErrorKind::Unsupported => refusal,
        sniffed => return sniffed,
    };
    let mut head = [0; 16];
    fill(package, &mut head)?;
    package.rewind()?;
    let is_text = |byte: &&u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    if head.iter().take_while(is_text).any(|&byte| byte == b'<') { Ok(None) } else { Err(refusal) }
}

fn check_members<R: ReadAt>(
    package: &mut Package<'_, R>,
    tokenizer: &mut Tokenizer<'_>,
    mut allowance: u64,
) -> Result<(), Error> {
    while let Some(name) = package.next_member()? {
        let is_resource_fork = name.rsplit('/').next().is_some_and(|file| file.starts_with("._"));
        if is_resource_fork
            || !(name.is_empty() || [".xml", ".rdf", ".rels"].iter().any(|ending| name.ends_with(ending)))
        {
            discard(package, u64::MAX)?;
            continue;
        }
        allowance = allowance.saturating_sub(tokenizer.expanded());
        tokenizer.reset();
        tokenizer.allow_expansion(allowance);
        loop {
            match advance(package, tokenizer) {
                Ok(true) => tokenizer.skip_batch(),
                // An empty member other than a main part is allowed, since office suites store those for unused parts.
                Err(error)
                    if error.kind() != ErrorKind::Empty
                        || !package.is_archive()
                        || MAIN_PARTS.contains(&Some(package.member())) =>
                {
                    return Err(package.root_cause(error).in_member(package.member()));
                }
                _ => break,
            }
        }
    }
    Ok(())
}
