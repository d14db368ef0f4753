//! Writes JSON Lines that are safe to print on a terminal.

use std::io::{self, Write};

use serde::Serialize;

/// Escapes DEL and the C1 controls. JSON allows them raw, but a terminal would act on them.
struct NoControls;

impl serde_json::ser::Formatter for NoControls {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        let mut copied = 0;
        let suspects = memchr::memchr2_iter(0x7F, 0xC2, text.as_bytes());
        let letters = suspects.filter_map(|at| Some((at, text.get(at..)?.chars().next()?)));
        for (at, control) in letters.filter(|(_, letter)| letter.is_control()) {
            let digit = |shift: u32| b"0123456789abcdef"[(u32::from(control) >> shift & 15) as usize];
            out.write_all(&text.as_bytes()[copied..at])?;
            out.write_all(&[b'\\', b'u', b'0', b'0', digit(4), digit(0)])?;
            copied = at + control.len_utf8();
        }
        out.write_all(&text.as_bytes()[copied..])
    }
}

pub(crate) fn json_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, NoControls))?;
    out.write_all(b"\n")
}
