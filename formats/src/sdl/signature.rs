//! How SDL is recognised.

use crate::container::Container;
use crate::format::Signature;

pub(crate) struct Sdl;

impl Signature for Sdl {
    const EXTENSIONS: &[&str] = &["sdl"];
    const STARTS: &[&[u8]] = &[b"<sdldoc", b"<!sgml", b"<!doctype sdldoc"];
    const CONTAINER: Option<Container> = Some(Container::Lzw);
}
