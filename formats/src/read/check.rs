//! Strict checking of files.

use pulldoc_core::internal::XmlInternals as _;
use pulldoc_core::{Error, ErrorKind, Tokenizer};

use super::any::read_through;
use crate::container::{Package, ReadAt, advance, discard};
use crate::format::detect::sniff;
use crate::format::{MAIN_PARTS, refusals};
use crate::setup::{Memory, Options};

/// Reads a file to its end, with no leniency: any XML, bare or in an archive, and SDL volumes. Every checksum
/// is verified. Of the options, only the limits and the entities count.
pub fn check(source: impl ReadAt, mut memory: Memory<'_>, options: &Options) -> Result<(), Error> {
    let mut package = memory.package(source, options);
    package.identify()?;
    if !package.is_archive()
        && let Some(format) = sniff(&mut package)
            .or_else(|error| if is_foreign(&mut package) { Err(error) } else { Ok(None) })?
    {
        return read_through(format, &mut package, memory, &Options { recover: false, ..*options });
    }
    let mut tokenizer = Tokenizer::from_buffers(memory.window, memory.scratch).with_options(options.strict());
    let result = check_members(&mut package, &mut tokenizer);
    let is_encrypted = |package: &mut Package<'_, _>| {
        package.find_main_part(MAIN_PARTS).is_ok() && refusals::is_encrypted(package)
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
                        || MAIN_PARTS.contains(&Some(package.member())) =>
                {
                    return Err(package.explain(error).in_member(package.member()));
                }
                _ => break,
            }
        }
    }
    Ok(())
}
