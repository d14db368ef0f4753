//! SDL's [`Spec`]. The XML formats share one implementation of that trait. SDL has its own, since it uses the SGML
//! tokenizer and can select a page.

use pulldoc_core::internal::{Buffer, SgmlInternals, XmlInternals as _};
use pulldoc_core::{Error, Parser as _, SgmlTokenizer, Step, Tokenizer};

use super::mapping::Mapper;
use super::parser::tokenizer;
use super::volume::{SeekPosition, VolumeEvents, seek_page};
use crate::build::{AnyTokenizer, Driver, Mapping, TokenFeed};
use crate::container::{Package, ReadAt};
use crate::format::signatures::Sdl;
use crate::format::{Reading, Spec};
use crate::setup::Options;

impl Spec for Sdl {
    type Reading<'m> = VolumeReading<'m>;
    type Events<'m> = VolumeEvents<'m>;
}

impl TokenFeed for SgmlTokenizer<'_> {
    #[inline(always)]
    fn step(&mut self) -> Result<Step, Error> {
        self.advance()
    }

    #[inline(always)]
    fn dispatch(&mut self, driver: &mut Driver<'_>, mapping: &mut impl Mapping) {
        driver.dispatch(&self.event(), mapping);
    }
}

impl AnyTokenizer for SgmlTokenizer<'_> {
    fn start_over(&mut self) {
        self.reset();
    }

    fn token(&self) -> pulldoc_core::Token<'_> {
        self.event()
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self) -> usize {
        SgmlInternals::scratch_len(self)
    }
}

pub(crate) struct VolumeReading<'m> {
    tokenizer: SgmlTokenizer<'m>,
    mapper: Mapper,
}

impl<'m> Reading<'m> for VolumeReading<'m> {
    type Tokenizer = SgmlTokenizer<'m>;
    type Mapper = Mapper;

    fn new(xml: &mut Tokenizer<'m>, _: bool, options: &Options) -> Self {
        let (window, scratch) = xml.take_buffers();
        Self { tokenizer: tokenizer(window, scratch, options), mapper: Mapper::default() }
    }

    #[inline(always)]
    fn parts<'a>(&'a mut self, _: &'a mut Tokenizer<'m>) -> (&'a mut SgmlTokenizer<'m>, &'a mut Mapper) {
        (&mut self.tokenizer, &mut self.mapper)
    }

    fn take_buffers(&mut self, _: &mut Tokenizer<'m>) -> (Buffer<'m>, Buffer<'m>) {
        self.tokenizer.take_buffers()
    }

    fn member(&self) -> Option<&str> {
        Some(self.mapper.page_id())
    }

    fn select_page(
        &mut self,
        id: &str,
        package: &mut Package<'_, impl ReadAt>,
        driver: &mut Driver<'_>,
    ) -> Option<Result<(), Error>> {
        driver.reset();
        self.mapper = Mapper::for_one_page();
        let found = seek_page(package, &mut self.tokenizer, id, &mut |token, position| {
            if position == SeekPosition::FrontMatter {
                driver.dispatch(token, &mut self.mapper);
            }
            driver.charge_token(token)
        });
        if found.is_ok() {
            driver.close_all();
            driver.dispatch(&self.tokenizer.event(), &mut self.mapper);
        } else {
            driver.reset();
        }
        Some(found)
    }
}
