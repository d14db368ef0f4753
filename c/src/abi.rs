//! How structs cross the C boundary. Each starts with its size as the caller was compiled with it, so that later
//! releases can add fields.

use core::mem::MaybeUninit;

use crate::error::Failure;

const SIZE_FIELD: usize = size_of::<usize>();

/// A struct that starts with its size. Fields that are added must lie past the earlier size and leave no padding,
/// since a caller need not clear padding.
///
/// # Safety
///
/// The type is `repr(C)`, its first field is a `usize`, and all zeros are a valid value of every field.
pub(crate) unsafe trait Growable: Sized {
    /// The struct's size in the first release. A struct that grows must override this.
    const FIRST_SIZE: usize = size_of::<Self>();

    fn zeroed() -> Self {
        // SAFETY: the trait promises that zeros are a value.
        unsafe { MaybeUninit::zeroed().assume_init() }
    }
}

/// A [`Growable`] that the caller fills in.
///
/// # Safety
///
/// No field may be invalid for any bits that C can give it, so none is an enum or a `bool`.
pub(crate) unsafe trait Given: Growable {}

/// # Safety
///
/// `pointer` is null or can be read.
unsafe fn size_at<T: Growable>(pointer: *const T) -> Result<usize, Failure> {
    if pointer.is_null() {
        return Err(Failure::NULL);
    }
    // SAFETY: the struct starts with its size.
    let size = unsafe { pointer.cast::<usize>().read() };
    if size < T::FIRST_SIZE || !size.is_multiple_of(SIZE_FIELD) {
        return Err(Failure::Argument("the size field of a struct is not its sizeof"));
    }
    Ok(size)
}

/// Copies the caller's struct. Fields that an older caller lacks become zero. Fields that only a newer caller has
/// must be zero.
///
/// # Safety
///
/// `pointer` is null, or as many bytes can be read there as its size says.
pub(crate) unsafe fn take<T: Given>(pointer: *const T) -> Result<T, Failure> {
    let mut value = T::zeroed();
    // SAFETY: no more is read than the caller's size, nor written than ours, and any bits are a `T`.
    let newer = unsafe {
        let size = size_at(pointer)?;
        let known = size.min(size_of::<T>());
        pointer.cast::<u8>().copy_to_nonoverlapping((&raw mut value).cast(), known);
        core::slice::from_raw_parts(pointer.cast::<u8>().add(known), size - known)
    };
    if newer.iter().any(|&byte| byte != 0) {
        return Err(Failure::Argument("a field is set that this library is too old to know"));
    }
    Ok(value)
}

/// A struct of the caller's that is to be filled in.
pub(crate) struct Slot<T> {
    pointer: *mut T,
    size: usize,
}

impl<T: Growable> Slot<T> {
    /// # Safety
    ///
    /// `pointer` is null, or as many bytes can be written there as its size says, while the slot lasts.
    pub(crate) unsafe fn at(pointer: *mut T) -> Result<Self, Failure> {
        // SAFETY: what can be written can be read.
        Ok(Self { pointer, size: unsafe { size_at(pointer) }?.min(size_of::<T>()) })
    }

    /// Copies the fields that both sides know, but for the size.
    pub(crate) fn fill(self, value: &T) {
        // SAFETY: `size` is within both structs, and no less than the size field.
        unsafe {
            let fields = core::ptr::from_ref(value).cast::<u8>().add(SIZE_FIELD);
            fields.copy_to_nonoverlapping(self.pointer.cast::<u8>().add(SIZE_FIELD), self.size - SIZE_FIELD);
        }
    }
}
