//! Runs a format's passes: opens the members that each pass reads, and feeds their tokens to the mapping.

use pulldoc_core::{Error, ErrorKind, Step};

use super::{Document, Stage};
use crate::build::{AnyTokenizer, Mapping, PassInput};
use crate::container::{ReadAt, refill};
use crate::format::Reading;
use crate::read::any::{AnyReading, with_reading};

impl<R: ReadAt> Document<'_, R> {
    #[inline(never)]
    pub(super) fn begin_pass(&mut self) {
        let index = self.passes;
        self.passes += 1;
        let Some(part) = with_format!(self, |_, mapping| self.driver.begin_pass(index, mapping)).flatten()
        else {
            return;
        };
        let opened = match part {
            PassInput::Prescan | PassInput::Body | PassInput::Remainder => {
                self.package.open_part(self.main_part)
            }
            PassInput::Named(name) | PassInput::Optional(name) => self.package.open_part(name),
            PassInput::Each(suffix) | PassInput::EachAgain(suffix) => {
                self.package.restart().and_then(|()| self.open_next(suffix))
            }
        };
        self.enter(part, opened);
    }

    fn enter(&mut self, part: PassInput, opened: Result<bool, Error>) {
        match opened {
            Ok(true) => self.begin_member(part),
            Ok(false) if part != PassInput::Body => {}
            Err(error) if part != PassInput::Body => self.note_damage(error),
            failed => self.end_member(part, failed.and(Err(ErrorKind::NotFound.into()))),
        }
    }

    fn open_next(&mut self, suffix: &str) -> Result<bool, Error> {
        while self.package.advance_in_layout()? {
            if let Some(name) = self.package.part().filter(|name| name.ends_with(suffix))
                && with_format!(self, |_, mapping| self.driver.name_member(name, mapping)) == Some(true)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn begin_member(&mut self, part: PassInput) {
        self.helper.end(&mut self.xml);
        let _: Option<()> = with_format!(self, |tokenizer, _| tokenizer.start_over());
        if matches!(part, PassInput::Prescan | PassInput::Body)
            && with_reading!(&self.reading, |reading| reading.is_xml()) == Some(true)
        {
            self.helper.begin(&self.package, &mut self.xml);
        }
        self.stage = Stage::Pass(part);
        self.driver.begin_input(part);
    }

    pub(super) fn continue_pass<const BY_TOKEN: bool>(&mut self, part: PassInput) {
        if self.driver.wants_pass_ended() {
            return self.end_member(part, Ok(()));
        }
        let Self { driver, package, helper, .. } = self;
        let step = with_format!(self, |tokenizer, mapping| match helper.pipeline() {
            Some(pipeline) => pipeline.pump(package, driver, mapping),
            None => driver.pump_stepwise::<BY_TOKEN>(tokenizer, mapping).and_then(|step| {
                if step == Step::NeedInput {
                    let len = refill(package, tokenizer)?;
                    driver.add_input(AnyTokenizer::most_decoded(tokenizer, len));
                }
                Ok(step)
            }),
        });
        #[cfg(feature = "alloc")]
        if let Some(scratch) = with_format!(self, |tokenizer, _| AnyTokenizer::scratch_len(tokenizer)) {
            let on_helper = self.helper.pipeline().map_or(0, |pipeline| pipeline.scratch_len());
            self.driver.charge_buffers(usize::saturating_add(scratch, on_helper));
        }
        match step.unwrap_or(Ok(Step::Finished)) {
            Ok(Step::Event | Step::NeedInput) => {}
            ended => self.end_member(part, ended.map(drop)),
        }
    }

    #[inline(never)]
    fn end_member(&mut self, part: PassInput, result: Result<(), Error>) {
        self.helper.stop();
        let prescan_limit = self.prescan_limit.filter(|_| part == PassInput::Body);
        let limit_error = |limit| self.driver.meters().work.error(ErrorKind::Limit(limit));
        if let Some(error) = result.err().or(prescan_limit.map(limit_error)) {
            let error = if part == PassInput::Prescan { error } else { self.package.root_cause(error) };
            let error = self.locate(error);
            let _: Option<()> = with_format!(self, |_, mapping| self.driver.interrupt(mapping));
            match part {
                PassInput::Prescan if error.kind() != ErrorKind::Io => {
                    if let ErrorKind::Limit(limit) = error.kind() {
                        self.prescan_limit = Some(limit);
                    }
                }
                // Some producers store an empty member in place of an optional part, which is no damage.
                PassInput::Named(_) | PassInput::Optional(_) | PassInput::Each(_)
                    if error.kind() == ErrorKind::Empty => {}
                PassInput::EachAgain(_) | PassInput::Remainder
                    if !matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::Io) => {}
                PassInput::Optional(_) | PassInput::Each(_)
                    if !matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::Io) =>
                {
                    self.driver.warn(error)
                }
                _ => self.note_damage(error),
            }
        }
        if part != PassInput::Prescan {
            self.package.commit_decompression();
        }
        self.driver.end_input();
        self.driver.close_all();
        self.driver.play_soon();
        self.stage = Stage::BetweenPasses;
        match part {
            PassInput::Each(suffix) | PassInput::EachAgain(suffix) if self.failure.is_none() => {
                let opened = self.open_next(suffix);
                self.enter(part, opened);
            }
            PassInput::Body => {
                self.stage = Stage::Unanchored(0);
                if let Err(error) = self.package.verify_list() {
                    self.note_damage(error);
                }
                if let Some(warning) = self.package.stream_extra_data_warning() {
                    self.driver.warn(warning.clone());
                }
                if with_format!(self, |_, mapping| mapping.begin_remainder()) == Some(true) {
                    let opened = self.package.open_part(self.main_part);
                    self.enter(PassInput::Remainder, opened);
                }
            }
            PassInput::Remainder => self.stage = Stage::Unanchored(0),
            _ => {}
        }
    }
}
