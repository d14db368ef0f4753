//! pulldoc for C. `include/pulldoc.h` is generated from this crate, whose comments are its manual.

#![no_std]
#![allow(clippy::missing_safety_doc, reason = "the head of the header has the rules for every function")]

mod abi;
pub mod document;
pub mod error;
pub mod event;
pub mod layout;
pub mod setup;
pub mod xml;

/// No input should cause a panic. If a bug in pulldoc does, the processor traps, and nothing unwinds into C.
#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        // SAFETY: each is its architecture's instruction for a trap, and touches no memory.
        unsafe {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            core::arch::asm!("ud2");
            #[cfg(any(target_arch = "arm", target_arch = "aarch64"))]
            core::arch::asm!("udf #0");
            #[cfg(any(target_arch = "riscv32", target_arch = "riscv64"))]
            core::arch::asm!("unimp");
        }
    }
}
