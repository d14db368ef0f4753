//! Reads the format events of each XML part of a file in turn.

use pulldoc_core::{Error, ErrorKind};

use super::spec::{Events, PartEvent, PartNames, PartParser};
use crate::container::{Package, ReadAt, advance};
use crate::setup::{Memory, Options};

#[derive(Debug)]
pub(crate) struct XmlParts<P> {
    parser: P,
    /// The members still to be read, before the main one.
    others: &'static [&'static str],
    main: Option<&'static str>,
    is_in_part: bool,
    is_verified: bool,
}

impl<'m, P: PartParser<'m>> Events<'m> for XmlParts<P> {
    type Event<'a>
        = P::Event<'a>
    where
        Self: 'a;

    const CONTINUES_AFTER_ERROR: bool = true;

    fn new(members: PartNames, memory: Memory<'m>, options: &Options) -> Self {
        let PartNames { others, main } = members;
        Self {
            parser: P::create(memory, options),
            others,
            main: Some(main),
            is_in_part: false,
            is_verified: false,
        }
    }

    fn next(
        &mut self,
        package: &mut Package<'_, impl ReadAt>,
    ) -> Result<Option<PartEvent<P::Event<'_>>>, Error> {
        loop {
            if core::mem::take(&mut self.is_in_part) {
                match advance(package, &mut self.parser) {
                    Ok(true) => {
                        self.is_in_part = true;
                        return Ok(Some(PartEvent::Event(self.parser.event())));
                    }
                    Err(error) if error.kind() != ErrorKind::Empty => {
                        return Err(package.root_cause(error).in_member(package.member()));
                    }
                    _ => {}
                }
            }
            package.commit_decompression();
            if let Some(name) = self.others.split_off_first() {
                self.is_in_part = package.open_part(name)?;
            } else if let Some(name) = self.main.take() {
                self.is_in_part = package.open_part(name)?;
            } else if core::mem::replace(&mut self.is_verified, true) {
                return Ok(None);
            } else {
                package.verify_list()?;
                if let Some(warning) = package.stream_extra_data_warning() {
                    return Ok(Some(PartEvent::Warning(warning)));
                }
            }
            self.parser.restart();
            if self.is_in_part && package.is_archive() {
                return Ok(Some(PartEvent::Part));
            }
        }
    }
}
