//! The checksum and the heap engine without `std`, where zlib-rs is not used.

/// Continues a CRC-32.
pub(crate) fn crc32(crc: u32, bytes: &[u8]) -> u32 {
    static CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    // The crate takes an initial value unreflected and before the final inversion.
    let mut digest = CRC.digest_with_initial((!crc).reverse_bits());
    digest.update(bytes);
    digest.finalize()
}

#[cfg(feature = "alloc")]
pub(super) fn on_heap(_may_use_thread: bool) -> Option<super::BoxedEngine> {
    Some(alloc::boxed::Box::new(super::InflateMemory::new()))
}
