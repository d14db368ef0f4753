//! The stages before the first pass: warnings about the archive, and then its pictures and attachments.

use pulldoc_core::{Error, ErrorKind, Source};

use super::{Document, Stage};
use crate::container::ReadAt;
use crate::format::archive::is_resource;

impl<R: ReadAt> Document<'_, R> {
    #[inline(never)]
    pub(super) fn report_archive_or_begin(&mut self) {
        if !self.package.is_archive() {
            self.stage = Stage::BetweenPasses;
            return;
        }
        match self.archive_warnings.next(&mut self.package, self.main_part) {
            Ok(Some(warning)) => return self.driver.warn(warning),
            Ok(None) => {}
            Err(error) => self.note_damage(error),
        }
        self.stage = Stage::BetweenPasses;
        if self.driver.wanted().resources {
            match self.package.restart() {
                Ok(()) => self.stage = Stage::Resources { is_copying: false },
                Err(error) => self.note_damage(error),
            }
        }
    }

    #[inline(never)]
    pub(super) fn copy_resource(&mut self, is_copying: bool) {
        let out = &mut self.driver;
        if is_copying {
            let mut chunk = [0; if cfg!(feature = "std") { 16 << 10 } else { 128 }];
            match self.package.read(&mut chunk) {
                Ok(len @ 1..) => return out.write_bytes(&chunk[..len]),
                Ok(_) => out.close_all(),
                Err(error) => {
                    out.close_all();
                    let is_hostile = matches!(error.kind(), ErrorKind::Limit(_));
                    self.note_damage(error);
                    self.stage = if is_hostile {
                        Stage::BetweenPasses
                    } else {
                        Stage::Resources { is_copying: false }
                    };
                    return;
                }
            }
        }
        self.stage = self.open_resource().unwrap_or_else(|error| {
            self.note_damage(error);
            Stage::BetweenPasses
        });
    }

    fn open_resource(&mut self) -> Result<Stage, Error> {
        while self.package.advance_in_layout()? {
            if let Some(name) = self.package.part().filter(|name| is_resource(name)) {
                let skip_warning = self.package.skip_warning();
                let is_copying = skip_warning.is_none();
                match skip_warning {
                    Some(warning) => self.driver.warn(warning),
                    None => self.driver.begin_resource(name),
                }
                return Ok(Stage::Resources { is_copying });
            }
        }
        self.package.commit_decompression();
        Ok(Stage::BetweenPasses)
    }
}
