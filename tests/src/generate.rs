//! Builds documents around a given body, or of a given size.

use pulldoc::Format;

use crate::samples::{self, TIDES};

fn text_of(format: Format) -> &'static str {
    str::from_utf8(samples::of(TIDES, format)).unwrap()
}

/// A flat ODT with these automatic styles and this body.
pub fn odt(styles: &str, body: &str) -> Vec<u8> {
    let root = text_of(Format::Odt).split("<office:meta>").next().unwrap();
    let styles = format!("<office:automatic-styles>{styles}</office:automatic-styles>");
    format!("{root}{styles}<office:body><office:text>{body}</office:text></office:body></office:document>")
        .into()
}

/// A KWord file with these paragraphs in its body, and these further framesets.
pub fn kword(paragraphs: &str, framesets: &str) -> Vec<u8> {
    let body = format!("<FRAMESET name='Body'><FRAME/>{paragraphs}</FRAMESET>");
    format!(
        "<DOC mime='application/x-kword' syntaxVersion='3'><FRAMESETS>{body}{framesets}</FRAMESETS></DOC>"
    )
    .into()
}

/// An AbiWord file with one section.
pub fn abiword(section: &str) -> Vec<u8> {
    format!("<abiword><section>{section}</section></abiword>").into()
}

/// An SDL volume with one page.
pub fn sdl(charset: &str, page: &[u8]) -> Vec<u8> {
    let start = format!("<SDLDOC CHARSET=\"{charset}\"><VSTRUCT></VSTRUCT><VIRPAGE ID=\"A\" LEVEL=\"1\">");
    [start.as_bytes(), page, b"</VIRPAGE></SDLDOC>"].concat()
}

/// The tides sample with its running text repeated until it has at least `len` bytes.
pub fn long(format: Format, len: usize) -> Vec<u8> {
    let (start, end) = match format {
        Format::Odt => ("<text:h ", "</office:text>"),
        Format::Kword => ("<PARAGRAPH>", "<PARAGRAPH><TEXT>#<"),
        Format::Abiword => ("<p ", "</section>"),
        Format::Sdl => ("<VIRPAGE", "</SDLDOC>"),
        _ => ("<paragraph ", "</ordered-sections>"),
    };
    let text = text_of(format);
    let start = text.find(start).unwrap();
    let end = text.find(end).unwrap();
    [&text[..start], &text[start..end].repeat(len.div_ceil(end - start)), &text[end..]].concat().into()
}

/// A volume whose list of ids has the right six-digit offsets, whatever it had before.
pub fn with_offsets(volume: &str) -> Vec<u8> {
    let mut page = 0;
    let lines = volume.split_inclusive('\n').map(|line| {
        let Some((before, _)) = line.split_once("OFFSET=\"").filter(|_| line.starts_with("<ID ")) else {
            return line.into();
        };
        if let Some(id) =
            line.strip_prefix("<ID TYPE=\"VIRPAGE\" RID=").and_then(|rest| rest.split(' ').next())
        {
            page = volume.find(&format!("<VIRPAGE ID={id}")).unwrap();
        }
        format!("{before}OFFSET=\"{page:06}\">\n")
    });
    lines.collect::<String>().into()
}
