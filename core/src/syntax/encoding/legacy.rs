//! Code pages and the CJK encodings, through encoding_rs.

use encoding_rs::{BIG5, DecoderResult, EUC_JP, EUC_KR, GBK, ISO_2022_JP, SHIFT_JIS, WINDOWS_1252};

use super::Decoded;
use super::vendor::CodePage;
use crate::base::buffer::copy;
use crate::syntax::position::Width;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LegacyEncoding {
    table: &'static encoding_rs::Encoding,
    /// A code page to decode with instead of `table`, which is then only a single-byte placeholder.
    code_page: Option<CodePage>,
    /// Whether the label names a JIS encoding rather than Windows' variant of it. See [`follow_jis`].
    is_jis: bool,
}

impl LegacyEncoding {
    /// The encoding that `label` names. `is` tells whether the label is among a list of names separated by spaces.
    pub(super) fn for_label(label: &[u8], is: impl Fn(&[u8]) -> bool) -> Option<Self> {
        if let code_page @ Some(_) = CodePage::for_label(&is) {
            return Some(Self { table: WINDOWS_1252, code_page, is_jis: false });
        }
        let vendor_names: [(&[u8], _); 5] = [
            (b"ibm932 cp932 hpsjis shiftjis", SHIFT_JIS),
            (b"eucjp", EUC_JP),
            (b"euccn cp936", GBK),
            (b"euckr cp949", EUC_KR),
            (b"hpbig5 cp950", BIG5),
        ];
        let vendor = vendor_names.into_iter().find(|(names, _)| is(names)).map(|(_, found)| found);
        let found = vendor.or_else(|| encoding_rs::Encoding::for_label_no_replacement(label));
        // Rejects encoding_rs's other labels for UTF-16: a declaration that was legible as ASCII cannot be in it.
        let table = found.filter(|found| found.output_encoding() == *found)?;
        let is_jis = table == EUC_JP || table == ISO_2022_JP || is(b"shiftjis sjis hpsjis");
        Some(Self { table, code_page: None, is_jis })
    }

    #[cfg(feature = "sgml")]
    pub(super) fn is_ascii_compatible(self) -> bool {
        self.table.is_ascii_compatible()
    }

    pub(super) fn width(self) -> Width {
        if self.table.is_single_byte() { Width::Single } else { Width::Double }
    }
}

pub(super) struct LegacyDecoder(Option<encoding_rs::Decoder>);

impl LegacyDecoder {
    pub(super) const IDLE: Self = Self(None);

    pub(super) fn decode(
        &mut self,
        from: LegacyEncoding,
        input: &[u8],
        output: &mut [u8],
        last: bool,
    ) -> Decoded {
        if let Some(code_page) = from.code_page {
            return code_page.decode(input, output);
        }
        let decoder = self.0.get_or_insert_with(|| from.table.new_decoder_without_bom_handling());
        if output.len() < 4 {
            return Decoded::default();
        }
        let (result, read, written) = decoder.decode_to_utf8_without_replacement(input, output, last);
        let malformed = match result {
            DecoderResult::Malformed(len, after) => usize::from(len + after),
            _ => 0,
        };
        if last && result == DecoderResult::InputEmpty {
            *self = Self::IDLE;
        }
        let written = if from.is_jis { follow_jis(&mut output[..written]) } else { written };
        Decoded { read, written, malformed }
    }
}

/// Replaces the six characters of JIS X 0208 that encoding_rs maps as Windows does with the standard's own mappings.
/// Returns the new length of `text`.
fn follow_jis(text: &mut [u8]) -> usize {
    const WINDOWS_AND_JIS: [(&str, &str); 6] = [
        ("\u{FF5E}", "\u{301C}"),
        ("\u{2225}", "\u{2016}"),
        ("\u{FF0D}", "\u{2212}"),
        ("\u{FFE0}", "\u{A2}"),
        ("\u{FFE1}", "\u{A3}"),
        ("\u{FFE2}", "\u{AC}"),
    ];
    // In UTF-8, each of Windows' six characters starts with one of these bytes.
    let Some(first) = memchr::memchr2(0xE2, 0xEF, text) else { return text.len() };
    let mut read = first;
    let mut written = first;
    while let Some(&byte) = text.get(read) {
        let differs =
            |(windows, _): &&(&str, &str)| byte >= 0xE2 && text[read..].starts_with(windows.as_bytes());
        let (len, bytes) = WINDOWS_AND_JIS
            .iter()
            .find(differs)
            .map_or((1, core::slice::from_ref(&byte)), |(_, jis)| (3, jis.as_bytes()));
        read += len;
        written = written + copy(&mut text[written..], bytes);
    }
    written
}
