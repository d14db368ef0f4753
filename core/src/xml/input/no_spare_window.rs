//! The stub of `spare_window.rs` without `std` or `fast`, where there is no helper thread.

use core::marker::PhantomData;
use core::ops::Range;

use crate::scan::TextBuffer;

#[derive(Default)]
pub(super) struct SpareWindow<'m>(PhantomData<TextBuffer<'m>>);

impl<'m> SpareWindow<'m> {
    #[inline(always)]
    pub(super) fn discard(&mut self, window: &mut TextBuffer<'m>, len: usize, _raw: Range<usize>) {
        window.discard(len, 0);
    }
}
