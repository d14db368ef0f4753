//! The reading order of the frames and pictures that float beside a paragraph.
//!
//! They are read from the top down, and from left to right. One that starts level with the paragraph and leaves little
//! room beside it is read before the paragraph. The order depends only on the file's own coordinates, and not on
//! styles, so it is the same if only words are wanted.

use super::Builder;
use super::recordings::OpenAside;
use crate::event::style::StyleFlags;
use crate::setup::HAS_FIDELITY;
use crate::value::Length;

/// The height of a line of text, in points. Floats that start within the same such band are side by side.
const LINE_HEIGHT: f32 = 12.0;
/// From this width on, in points, a float takes over half of the text's width on usual paper.
const WIDE: f32 = 240.0;

/// The place of a frame or picture that floats, from the top left of its paragraph or page.
#[derive(Clone, Copy)]
pub(crate) struct Float {
    x: Length,
    pub(crate) y: Length,
    width: Length,
}

impl Float {
    pub(crate) fn new(x: Option<Length>, y: Option<Length>, width: Option<Length>) -> Self {
        Self { x: x.unwrap_or_default(), y: y.unwrap_or_default(), width: width.unwrap_or_default() }
    }

    /// Whether the first line of its paragraph is above it.
    fn is_below_text(self) -> bool {
        self.y.points() >= LINE_HEIGHT
    }

    /// Whether it leaves little room for text beside it.
    pub(crate) fn is_wide(self) -> bool {
        self.width.points() >= WIDE
    }

    /// A number that grows from the top down, and then from left to right. At the top left, or above the top, it is 0,
    /// as for a note.
    pub(crate) fn order(self) -> i32 {
        let line = ((self.y.points() / LINE_HEIGHT) as i32).clamp(0, 10_000);
        let is_above = self.y.points() <= -LINE_HEIGHT;
        (line << 16) + if is_above { 0 } else { (self.x.points() as i32).clamp(0, 10_000) }
    }
}

impl Builder<'_> {
    /// Like [`Self::float`], for a picture. It stays in its paragraph if it is level with the first line, or is a link.
    pub(crate) fn float_picture(&mut self, float: Float) {
        // The spaces around the picture must not depend on whether it moves, since a link may not be known.
        if self.scope().in_paragraph()
            && self.begin_visible()
            && float.is_below_text()
            && !self.nesting.top().style.has(StyleFlags::IN_LINK)
        {
            self.float(float);
        }
    }

    /// Like [`Self::aside`], for content that floats at this place. It is played in reading order with the other floats
    /// of its paragraph.
    pub(crate) fn float(&mut self, float: Float) {
        if !HAS_FIDELITY || !self.scope().in_paragraph() || self.is_suppressed() {
            return;
        }
        let is_ahead = !float.is_below_text() && float.is_wide() && self.tape.is_line_empty();
        let order = float.order() + if is_ahead { i32::MIN } else { 0 };
        // In a format whose frames follow their paragraph, they inherit from what is around that paragraph.
        let around = self.nesting.below(&self.store.arena).filter(|_| self.scope().is_implicit_paragraph());
        self.aside();
        around.into_iter().for_each(|around| self.restyle(&around.style));
        if let Some(mut aside) = self.scope().state::<OpenAside>() {
            aside.order = order;
            self.attach(aside);
        }
    }
}
