//! The fast paths of SGML and LZW, against the general code, which does all the work when reads are short.

use proptest::prelude::*;
use proptest::sample::select;
use pulldoc::container::Lzw;
use pulldoc::xml::{Dialect, SgmlTokenizer};
use pulldoc::{Error, Limits, Parser, Source};
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{pack, read};

const PARTS: &[&[u8]] = &[
    b"text",
    b"\n",
    b"\r\n",
    b"&<",
    b"&A",
    b"&#65;",
    b"\xB1\xB2",
    b"\xC3\xA9",
    b"\x01",
    b"<BR>",
    b"<br ID=\"x\">",
    b"<P>a</p>",
    b"<P SSI=\"A>B\"\nMixed_Case=\"\">",
    b"</P>",
    b"<P A='b' C=d>",
    b"<P A=\"x\ty\">",
    b"<P A=\"\xC3\xA9\">",
    b"<P XMLNS=\"u\">",
    b"<P CHARSET=\"UTF-8\">",
    b"<P CHARSET=\"EUC-JP\">",
    b"<CP>a<b</CP>",
    b"<P A=\"b\" >",
    b"</P >",
    b"<A-NAME-OF-MORE-THAN-SIXTEEN></a-name-of-more-than-sixteen>",
    b"<!-- c -->",
    b"<BR A=\"\" B=\"\" C=\"\">",
];

fn expand(piece: &[u8], chunk: usize) -> (Vec<u8>, Option<Error>) {
    let mut decoder = Lzw::new(piece);
    let mut buffer = vec![0; chunk];
    let mut bytes = Vec::new();
    loop {
        match decoder.read(&mut buffer) {
            Ok(len @ 1..) => bytes.extend(&buffer[..len]),
            ended => return (bytes, ended.err()),
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn whole_input_gives_the_tokens_of_single_bytes(
        parts in prop::collection::vec(select(PARTS), 0..30),
        charset in select(&["ISO-8859-1", "UTF-8", "Shift_JIS"][..]),
        most in select(&[2, 5, 1000][..]),
    ) {
        let head = format!("<DOC CHARSET=\"{charset}\"><P><P>");
        let bytes = [head.as_bytes(), &parts.concat(), &[b' '; 300]].concat();
        let mut dialect = Dialect::default();
        dialect.empty = &["br"];
        dialect.cdata = &["cp"];
        dialect.charset_attribute = "charset";
        let mut limits = Limits::default();
        limits.attributes = most;
        limits.depth = 2 + most;
        let read = |size| {
            read::tokens(SgmlTokenizer::new(dialect).with_limits(limits), |tokenizer| tokenizer.event(), &bytes, &[size])
        };
        prop_assert_eq!(read(usize::MAX), read(1));
    }

    #[test]
    fn lzw_gives_the_same_in_long_reads_even_if_damaged(
        text in "([ab]{1,9}|x{1,300}|[ -~]{1,40}){1,80}",
        max_width in 9..12u32,
        change in prop::option::of((any::<prop::sample::Index>(), any::<u8>())),
        chunk in 33..5000usize,
    ) {
        let mut piece = pack::lzw_piece(text.as_bytes(), max_width);
        prop_assert_eq!(expand(&piece, chunk), (text.into_bytes(), None));
        if let Some((index, byte)) = change {
            *index.get_mut(&mut piece) = byte;
        }
        prop_assert_eq!(expand(&piece, chunk), expand(&piece, 16));
    }
}

#[test]
fn lzw_fills_a_buffer_beyond_what_it_remembers() {
    let text: String = (0..40_000u32).map(|n| format!("{} ", n.wrapping_mul(n) % 977)).collect();
    let mut piece = pack::lzw_piece(text.as_bytes(), 16);
    assert!(expand(&piece, 1 << 20) == (text.into_bytes(), None));
    // A narrower header makes a table that fills up and is never cleared.
    piece[6] = 0x80 | 10;
    assert!(expand(&piece, 1 << 20) == expand(&piece, 16));
}
