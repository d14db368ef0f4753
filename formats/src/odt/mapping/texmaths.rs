//! The formulas of the extension TexMaths. It stores each as a picture or as outlines, with a description such as
//! `12§inline§L_1§svg§600§FALSE§`.

use crate::build::terms::*;

const SEPARATOR: char = '§';
/// What stands for a line end in the source.
const LINE_END: char = '¤';

#[derive(Clone, Copy)]
pub(super) struct TexMaths {
    source: StrSpan,
    is_display: bool,
}

impl TexMaths {
    pub(super) fn parse(description: StrSpan, out: &Builder<'_>) -> Option<Self> {
        let mut fields = out.store().read(description).split(SEPARATOR);
        let (size, mode, source) = (fields.next()?, fields.next()?, fields.next()?);
        let is_known = size.bytes().all(|byte| byte.is_ascii_digit())
            && matches!(mode, "inline" | "display" | "latex")
            && !source.is_empty();
        let start = (size.len() + mode.len() + 2 * SEPARATOR.len_utf8()) as u32;
        let source = description.part(start, start + source.len() as u32);
        is_known.then_some(Self { source, is_display: mode != "inline" })
    }

    /// The formula, whose TeX is in the builder's label.
    pub(super) fn formula(self, out: &mut Builder<'_>) -> Formula<'static> {
        out.label_mut().clear();
        let mut rest = self.source;
        while let Some(letter) = out.store().take_char(&mut rest) {
            out.label_mut().push_char(if letter == LINE_END { ' ' } else { letter });
        }
        Formula { tex: out.label_span().into(), is_display: self.is_display }
    }
}
