//! What the tests may expect of this build of pulldoc, and a check that it is built as this crate's features say.
//!
//! Cargo unifies the features that all selected packages ask for. Any dependency that turned on `alloc` or `fast` would
//! replace the stubs and switch `lean` off, and the tests would pass without running what they are meant to.

use pulldoc::xml::TokenizerOptions;
use pulldoc::{Error, ErrorKind, Memory};

use crate::read;

/// Whether `pulldoc` has its default features.
pub const IS_FULL: bool = cfg!(feature = "full");
/// Whether `pulldoc-core` has its default features and `encodings`.
pub const HAS_FULL_CORE: bool = cfg!(feature = "full-core");
/// Whether `lean` is in effect.
pub const IS_LEAN: bool = cfg!(feature = "lean");

/// The message that an error or a warning must have. A lean build gives only its kind.
pub fn worded(kind: ErrorKind, message: &str) -> String {
    if IS_LEAN { kind.to_string() } else { message.into() }
}

/// [`worded`] for the most common kind of warning.
pub fn passed_over(message: &str) -> String {
    worded(ErrorKind::PassedOver, message)
}

/// Panics unless the error's message contains `words`, or the build is lean and so has no such detail.
#[track_caller]
pub fn assert_mentions(error: &Error, words: &str) {
    assert!(IS_LEAN || error.to_string().contains(words), "{error}");
}

/// An inherent `new` takes precedence over this one, so the result shows whether a type has its own.
#[allow(dead_code, clippy::new_ret_no_self, reason = "only its existence matters")]
trait Fallback {
    fn new() -> Absent {
        Absent
    }
}

impl<T> Fallback for T {}

struct Absent;

fn exists<T>(_: T) -> bool {
    std::any::type_name::<T>() != std::any::type_name::<Absent>()
}

/// Panics unless pulldoc has the features that this crate asks for, and no others that replace a stub.
pub fn check() {
    let error = |xml: &str| read::xml(xml.as_bytes(), TokenizerOptions::default(), &[usize::MAX]).error;
    let kind = |xml| error(xml).map(|error| error.kind());
    let unless = |is_read: bool, kind| (!is_read).then_some(kind);

    assert_eq!(exists(Memory::new()), IS_FULL, "`alloc` of pulldoc");
    assert_eq!(exists(pulldoc::xml::Tokenizer::new()), HAS_FULL_CORE, "`alloc` of pulldoc-core");
    // These features each add a field to the options.
    let options = format!("{:?}", TokenizerOptions::default());
    for (feature, field) in [("fast", "backend"), ("sloppy", "entity_table"), ("fragments", "fragments")] {
        assert_eq!(options.contains(field), HAS_FULL_CORE, "`{feature}`");
    }
    assert_eq!(kind("<!DOCTYPE a []><a/>"), unless(HAS_FULL_CORE, ErrorKind::Unsupported), "`dtd`");
    assert_eq!(
        kind("<?xml version='1.0' encoding='KOI8-R'?><a/>"),
        unless(HAS_FULL_CORE, ErrorKind::UnsupportedEncoding),
        "`encodings`"
    );
    assert_eq!(
        kind("<?xml version='1.0' encoding='ISO-8859-1'?><a/>"),
        unless(!IS_LEAN, ErrorKind::UnsupportedEncoding),
        "`lean`"
    );
    let quoted = if IS_LEAN { "" } else { ": </b> inside <a>" };
    assert_eq!(error("<a></b>").unwrap().to_string(), format!("1:4: mismatched end tag{quoted}"), "`lean`");
}

#[test]
fn an_error_that_a_feature_causes_names_the_feature() {
    let message =
        |xml: &[u8]| read::xml(xml, TokenizerOptions::default(), &[usize::MAX]).error.unwrap().to_string();
    let undecodable = message(b"<a>\xE9</a>");
    assert_eq!(undecodable.contains("the feature lean"), IS_LEAN, "{undecodable}");
    if IS_LEAN {
        assert!(message(b"<?xml version='1.0' encoding='ISO-8859-1'?><a/>").contains("the feature lean"));
    }
    if !HAS_FULL_CORE {
        let subset = message(b"<!DOCTYPE a []><a/>");
        assert!(subset.contains(if IS_LEAN { "the feature lean" } else { "the feature dtd" }), "{subset}");
    }
}

#[test]
fn pulldoc_has_the_features_that_were_asked_for() {
    check();
}
