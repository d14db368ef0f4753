//! Writes the blanks that a form leaves to be filled in.

use super::{Inline, Span};
use crate::write::position::is_gap;

/// How many characters stand for a blank.
const BLANK_LEN: usize = 8;

impl Inline {
    /// Adds a blank that is drawn with this character.
    pub(in super::super) fn blank(&mut self, leader: char) {
        let leader = if matches!(leader, '.' | '·') { '.' } else { '_' };
        self.repeated += BLANK_LEN;
        let has_word = self.text.ends_with(char::is_alphanumeric);
        self.add(false, |out| out.extend(has_word.then_some(' ').into_iter().chain([leader; BLANK_LEN])));
        self.needs_space = true;
    }

    /// Replaces each underlined stretch that has only white space with a blank. One that has words is filled in
    /// already.
    #[inline]
    pub(in super::super) fn mark_underlined_gaps(&mut self) {
        if self.spans.iter().any(is_underlined) {
            self.replace_gaps();
        }
    }

    fn replace_gaps(&mut self) {
        let is_blank = |stretch: &[Span], text: &str| {
            is_underlined(&stretch[0])
                && is_gap(&text[stretch[0].range.start..stretch[stretch.len() - 1].range.end])
        };
        let is_same = |a: &Span, b: &Span| is_underlined(a) == is_underlined(b);
        if !self.spans.chunk_by(is_same).any(|stretch| is_blank(stretch, &self.text)) {
            return;
        }
        let (text, spans) = (core::mem::take(&mut self.text), core::mem::take(&mut self.spans));
        (self.measured_text, self.measured_spans, self.needs_space) = (0, 0, false);
        for stretch in spans.chunk_by(is_same) {
            let is_blank = is_blank(stretch, &text);
            for span in &stretch[..if is_blank { 1 } else { stretch.len() }] {
                self.styles.push(span.style);
                let content = &text[span.range.clone()];
                if self.needs_space {
                    self.space_before(content);
                }
                if is_blank {
                    self.blank('_')
                } else {
                    self.add(span.is_markup, |out| out.push_str(content))
                }
                self.styles.pop();
            }
        }
    }
}

fn is_underlined(span: &Span) -> bool {
    span.style.is_underlined && span.style.link == 0
}
