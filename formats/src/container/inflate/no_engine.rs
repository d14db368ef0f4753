//! The stub for the heap engine and the checksum, in a build that inflates nothing.

/// Only zip and gzip have checksums, and this build refuses both.
pub(crate) fn crc32(_: u32, _: &[u8]) -> u32 {
    debug_assert!(false, "a checksum is needed without zip or gzip");
    0
}

#[cfg(feature = "alloc")]
pub(super) fn on_heap(_may_use_thread: bool) -> Option<super::BoxedEngine> {
    None
}
