//! The C functions that read a document as events, or write its text to a callback.

use core::ffi::{c_char, c_int, c_void};
use core::fmt;

use pulldoc::write::{Text, Writer};
use pulldoc::{Document, Event};

use crate::abi::{Slot, take};
use crate::error::{Failure, PulldocCode, PulldocError, conclude, report};
use crate::event::PulldocEvent;
use crate::layout::PulldocLayout;
use crate::setup::{IS_WORDS_ONLY_BUILD, Input, PulldocMemory, PulldocOptions, PulldocSource};

/// Add what a viewer generates to the text: bullets, the numbers of items, headings and notes, and check boxes.
pub const PULLDOC_OUTPUT_LABELS: u64 = 1 << 0;

/// A reader of a document. It lies in the buffer `state`.
pub struct PulldocDocument {
    document: Document<'static, Input>,
    is_words_only: bool,
}

/// Where text goes.
#[repr(C)]
pub struct PulldocOutput {
    /// Set it to `sizeof(PulldocOutput)`.
    pub size: usize,
    /// Passed to both callbacks.
    pub context: *mut c_void,
    /// Takes some whole characters of UTF-8. Returns 0 to go on.
    pub write: Option<unsafe extern "C" fn(context: *mut c_void, text: *const c_char, len: usize) -> c_int>,
    /// Takes each warning, such as of content that is skipped. The callback may be null.
    pub warn: Option<unsafe extern "C" fn(context: *mut c_void, warning: *const PulldocError)>,
    /// 0 or `PULLDOC_OUTPUT_LABELS`.
    pub flags: u64,
}

struct Sink<'a>(&'a PulldocOutput);

impl fmt::Write for Sink<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let Some(write) = self.0.write.filter(|_| !text.is_empty()) else { return Ok(()) };
        // SAFETY: the caller has given the callback for this.
        if unsafe { write(self.0.context, text.as_ptr().cast(), text.len()) } == 0 {
            Ok(())
        } else {
            Err(fmt::Error)
        }
    }
}

/// Opens a document of any format in this build, detected from its content. Sets `*document`, to null on failure.
/// `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pulldoc_document_open(
    document: *mut *mut PulldocDocument,
    source: *const PulldocSource,
    memory: *const PulldocMemory,
    options: *const PulldocOptions,
    error: *mut PulldocError,
) -> PulldocCode {
    // SAFETY: the header's rules hold for each pointer, and the state is written only where it has been found to fit.
    unsafe {
        conclude(error, || {
            let handle = document.as_mut().ok_or(Failure::NULL)?;
            *handle = core::ptr::null_mut();
            let input = Input::take(source)?;
            let memory = PulldocMemory::take(memory)?;
            let options = PulldocOptions::take(options)?;
            let place = memory.state.place::<PulldocDocument>().ok_or(Failure::State)?;
            let document = if IS_WORDS_ONLY_BUILD {
                Document::words_only(input, memory.lend(), &options)?
            } else {
                Document::with_memory(input, memory.lend(), &options)?
            };
            place.write(PulldocDocument { document, is_words_only: options.words_only });
            *handle = place;
            Ok(PulldocCode::PulldocOk)
        })
    }
}

/// Restarts reading with one page of a help volume: the page that has this id, or contains an element with it. The
/// case of letters is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pulldoc_document_select_page(
    document: *mut PulldocDocument,
    id: *const c_char,
    error: *mut PulldocError,
) -> PulldocCode {
    // SAFETY: the header's rules hold for each pointer.
    unsafe {
        conclude(error, || {
            let reader = document.as_mut().filter(|_| !id.is_null()).ok_or(Failure::NULL)?;
            // `CStr::from_ptr` would call the libc's `strlen`, and the compiler turns a non-volatile loop into that
            // call too.
            let len = (0..).take_while(|&at| id.add(at).read_volatile() != 0).count();
            let id = str::from_utf8(core::slice::from_raw_parts(id.cast(), len));
            reader.document.select_page(id.map_err(|_| Failure::Argument("the id is not UTF-8"))?)?;
            Ok(PulldocCode::PulldocOk)
        })
    }
}

/// Fills in the next event, or returns `PULLDOC_END`. A damaged file's error comes after all that could be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pulldoc_document_next(
    document: *mut PulldocDocument,
    event: *mut PulldocEvent,
    error: *mut PulldocError,
) -> PulldocCode {
    // SAFETY: the header's rules hold for each pointer.
    unsafe { conclude(error, || next(document, event, error, |_| {})) }
}

/// Like `pulldoc_document_next`, and also fills in the event's layout. Open the document with `PULLDOC_OPTION_LAYOUT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pulldoc_document_next_with_layout(
    document: *mut PulldocDocument,
    event: *mut PulldocEvent,
    layout: *mut PulldocLayout,
    error: *mut PulldocError,
) -> PulldocCode {
    // SAFETY: the header's rules hold for each pointer.
    unsafe {
        conclude(error, || {
            let slot = Slot::at(layout)?;
            next(document, event, error, |found| slot.fill(&PulldocLayout::of(found)))
        })
    }
}

/// Fills in the next event that C has a kind for, and passes it to `also`.
///
/// # Safety
///
/// The header's rules hold for each pointer.
unsafe fn next(
    document: *mut PulldocDocument,
    event: *mut PulldocEvent,
    error: *mut PulldocError,
    also: impl FnOnce(&Event<'_>),
) -> Result<PulldocCode, Failure> {
    // SAFETY: the caller's promise.
    unsafe {
        let slot = Slot::at(event)?;
        let reader = document.as_mut().ok_or(Failure::NULL)?;
        while let Some(next) = reader.document.next_event()? {
            if let Event::Warning(warning) = next {
                report(&warning.clone().into(), error);
            }
            if let Some(found) = PulldocEvent::of(&next) {
                slot.fill(&found);
                also(&next);
                return Ok(PulldocCode::PulldocOk);
            }
        }
        Ok(PulldocCode::PulldocEnd)
    }
}

/// Writes the rest of the document's text, a paragraph to a line. A damaged file's error comes after all that could
/// be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pulldoc_document_write_text(
    document: *mut PulldocDocument,
    output: *const PulldocOutput,
    error: *mut PulldocError,
) -> PulldocCode {
    // SAFETY: the header's rules hold for each pointer, and the caller has given the callback for this.
    unsafe {
        conclude(error, || {
            let output = take(output)?;
            let reader = document.as_mut().filter(|_| output.write.is_some()).ok_or(Failure::NULL)?;
            if output.flags > PULLDOC_OUTPUT_LABELS {
                return Err(Failure::Argument("a flag is unknown"));
            }
            let has_labels = output.flags == PULLDOC_OUTPUT_LABELS;
            if has_labels && reader.is_words_only {
                return Err(Failure::Argument("a reader of words alone has no labels"));
            }
            let mut text = Text::new(Sink(&output)).with_labels(has_labels);
            text.write_document_reporting(&mut reader.document, |warning| {
                if let Some(warn) = output.warn {
                    warn(output.context, &PulldocError::of(&warning.clone().into()));
                }
            })?;
            Ok(PulldocCode::PulldocOk)
        })
    }
}
