//! What a viewer of help volumes shows beyond the words of a page.

use std::path::Path;

use pulldoc::{Document, Event, Memory, Options, Tag};
use pulldoc_tests::generate::kword;
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{pack, read};
use serde_json::json;

fn volume(structure: &str, pages: &str) -> Vec<u8> {
    format!("<SDLDOC><VSTRUCT>{structure}</VSTRUCT>{pages}</SDLDOC>").into()
}

fn page(structure: &str, content: &str) -> Vec<u8> {
    volume(structure, &format!("<VIRPAGE ID='A' LEVEL='1' CHARSET='UTF-8'>{content}</VIRPAGE>"))
}

fn reference(items: &[&str], rest: &str) -> String {
    let items: String = items.iter().map(|id| format!("<REFITEM RID='{id}'></REFITEM>")).collect();
    format!("<SNREF>{items}{rest}</SNREF>")
}

#[test]
fn a_link_to_another_volume_has_the_id_as_that_volume_writes_it() {
    let notations = "<SNB><CROSSDOC ID='X' XID='Mail toSend'><CROSSDOC ID='Y' XID='Mail _hometopic'>\
        <SWITCH ID='S' BRANCHES='y z'>1</SWITCH><SWITCH ID='T' BRANCHES='z'>1</SWITCH></SNB>";
    let links = ["X", "Y", "S", "T"].map(|id| format!("<LINK RID='{id}'>a</LINK>")).concat();
    let trace = read::events(&page("", &format!("{notations}<P>{links}</P>"))[..], &Options::default());
    let home = "Mail.sdl#SDL-RESERVED-HOMETOPIC";
    assert_eq!(trace.fields("link", "target"), json!(["Mail.sdl#TOSEND", home, home, "#Z"]));
}

#[cfg(feature = "full")]
#[test]
fn a_standard_page_is_found_by_its_reserved_id_or_its_ssi() {
    for attributes in ["ID='SDL-RESERVED-HOMETOPIC'", "ID='P' SSI='_HOMETOPIC'"] {
        let file = volume(
            "",
            &format!("<VIRPAGE ID='A'><P>a</P></VIRPAGE><VIRPAGE {attributes}><P>home</P></VIRPAGE>"),
        );
        let mut document = Document::new(&file[..]).unwrap();
        document.select_page("_hometopic").unwrap();
        assert_eq!(read::trace(&mut document).fields("text", "text"), json!(["home"]));
        assert_eq!(read::html(&file).matches("id=\"SDL-RESERVED-HOMETOPIC\"").count(), 1);
    }
}

#[cfg(feature = "full")]
#[test]
fn a_term_stands_beside_its_body_and_a_linked_cell_has_its_anchor() {
    let cells = "<BLOCK ID='SDL-RESERVED1'><P>F2</P></BLOCK><BLOCK ID='SDL-RESERVED2'><P>Renames</P></BLOCK>";
    let layout = "<FSTYLE NCOLS='2'><FROWVEC CELLS='SDL-RESERVED1 SDL-RESERVED2'></FSTYLE>";
    let list = format!("<FORM CLASS='LIST' SSI='VARIABLE'><FDATA>{cells}</FDATA>{layout}</FORM>");
    let file = page("", &format!("<P><LINK RID='SDL-RESERVED2'>a</LINK></P>{list}"));
    assert_eq!(
        read::markdown(&file),
        "[a](#SDL-RESERVED2)\n\n- **F2**\n\n  <a id=\"SDL-RESERVED2\"></a>Renames\n"
    );
    assert!(read::html(&file).contains("<section class=\"term\">\n<p>F2</p>\n</section>\n<p><span id"));
}

#[test]
fn the_index_comes_last_and_leads_to_the_places_that_are_there() {
    let index = "<INDEX><ENTRY ID='E' LOCS='b gone' MAIN='A'>caf<SPC NAME='[eacute]'>\n<ENTRY LOCS='B'>black</ENTRY>\n</ENTRY>\
        <ENTRY SYNS='E'>coffee</ENTRY></INDEX>";
    let pages = "<VIRPAGE ID='A' LEVEL='1'><HEAD>One</HEAD></VIRPAGE>\
        <VIRPAGE ID='P' LEVEL='1'><HEAD>Two\nwords</HEAD><BLOCK ID='B'><P>b</P></BLOCK></VIRPAGE>";
    let file = volume(index, pages);
    let expected =
        "**Index**\n\n- café: [One](#); [Two words](#B)\n  - black: [Two words](#B)\n- coffee → café\n";
    #[cfg(feature = "full")]
    assert_eq!(read::markdown(&file).split_once("b\n\n").unwrap().1, expected);
    assert_eq!(read::labelled_text(&file), "One\nTwo words\nb\n");
}

#[test]
fn a_paragraph_has_the_style_of_its_ssi_and_a_key_its_colour() {
    let toss = "<TOSS><KEYSTYLE CLASS='EMPH' COLOR='RGB:ffff/80/0'><KEYSTYLE CLASS='NAME' COLOR='Navy'>\
        <FRMTSTYLE CLASS='TEXT' SSI='LOUD' WEIGHT='BOLD'></TOSS>";
    let file = page(
        toss,
        "<BLOCK><P SSI='LOUD'>a</P><P><KEY CLASS='EMPH'>b</KEY><KEY CLASS='NAME'>c</KEY></P></BLOCK>",
    );
    let trace = read::events(&file[..], &Options::default());
    assert_eq!(crate::styled(&trace, "is_bold"), ["a"]);
    assert_eq!(trace.fields("run", "style"), json!([{"color": "#ff8000"}, {"color": "#000080"}]));
}

#[test]
fn a_line_end_is_no_space_between_two_japanese_or_chinese_characters() {
    let file = page("", "<P>選\nんで\n<KEY>字</KEY>\nCDE\n字\n한\n글 字 字</P>");
    assert_eq!(read::text(&file), "選んで字 CDE 字 한 글 字 字\n");
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `encodings`")]
fn the_code_pages_of_workstations_are_read() {
    let text = |charset: &str, bytes: &[u8]| {
        let start = format!("<SDLDOC CHARSET='{charset}'><VIRPAGE ID='A'><P>");
        read::try_text(&[start.as_bytes(), bytes, b"</P></VIRPAGE></SDLDOC>"].concat(), &Options::default())
    };
    assert_eq!(text("IBM-850", b"caf\x82 \xC9\xFE").0, "café ╔■\n");
    assert_eq!(text("HP-ROMAN8", b"Gr\xCE\xDEe").0, "Größe\n");
    assert!(text("HP-ROMAN8", b"\xFF").1.is_err());
}

#[cfg(feature = "full")]
#[test]
fn a_reference_shows_its_first_item_that_can_be_shown() {
    let notations =
        "<SNB><VIDEO ID='V' XID='a.mpg'><TEXT ID='T'><P>told</P></TEXT><GRAPHIC ID='G' XID='a.pm'></SNB>";
    let shown = |items, rest| {
        let file = page("", &format!("{notations}<P>{}</P>", reference(items, rest)));
        (read::markdown(&file), read::events(&file[..], &Options::default()).named("warning").len())
    };
    assert_eq!(shown(&["V", "absent", "T", "G"], ""), ("told\n".into(), 0));
    assert_eq!(shown(&["V", "G", "T"], "<ALTTEXT>alt</ALTTEXT>"), ("![alt](a.pm)\n".into(), 0));
    assert_eq!(shown(&["V"], "<ALTTEXT>alt</ALTTEXT>"), ("alt\n".into(), 0));
    assert_eq!(shown(&["V"], ""), (String::new(), 1));
}

const XPM: &str = "/* XPM */\nstatic char *a[] = {\"2 1 2 1\", \"\\ c red\", \". c None\", \"\\.\"};";
const XBM: &str = "/* A note */\n#define a_width 2\n#define a_height 1\nstatic char a_bits[] = {0x01};";

/// Two pixels of four bits, red and blue by the palette.
fn tiff() -> Vec<u8> {
    let entries: [(u16, u32, u32); 8] = [
        (256, 1, 2),
        (257, 1, 1),
        (258, 1, 4),
        (262, 1, 3),
        (273, 1, 110),
        (278, 1, 1),
        (279, 1, 1),
        (320, 48, 112),
    ];
    let mut bytes = b"II*\0\x08\0\0\0\x08\0".to_vec();
    for (tag, count, value) in entries {
        bytes.extend([&tag.to_le_bytes()[..], &[3, 0], &count.to_le_bytes(), &value.to_le_bytes()].concat());
    }
    bytes.extend([0, 0, 0, 0, 0x01, 0]);
    bytes.extend((0..48).flat_map(|index| if index == 0 || index == 33 { [0xFF; 2] } else { [0; 2] }));
    bytes
}

/// The pixels of each picture that is loaded ahead of the first image, and the warnings.
#[cfg(feature = "full")]
fn loaded(folder: &Path, names: &[&str]) -> (Vec<Vec<u8>>, Vec<String>) {
    let graphics =
        crate::each(names.len(), |index| format!("<GRAPHIC ID='G{index}' XID='{}'>", names[index]));
    let file = page("", &format!("<HEAD>{}</HEAD><SNB>{graphics}</SNB>", reference(&["G0"], "")));
    let mut document = Document::with_memory(&file[..], Memory::new(), &Options::default()).unwrap();
    document.load_pictures_from(folder).unwrap();
    let mut pictures: Vec<Vec<u8>> = Vec::new();
    let mut warnings = Vec::new();
    let mut has_image = false;
    read::visit(&mut document, |event| match event {
        Event::Start(Tag::Resource(_)) if !has_image => pictures.push(Vec::new()),
        Event::Bytes(bytes) => pictures.last_mut().unwrap().extend_from_slice(bytes),
        Event::Image(_) => has_image = true,
        Event::Warning(warning) => warnings.push(warning.reason().to_string()),
        _ => {}
    })
    .unwrap();
    let pixels = |png: Vec<u8>| {
        let mut decoder = png::Decoder::new(std::io::Cursor::new(png));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut reader = decoder.read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        pixels
    };
    (pictures.into_iter().map(pixels).collect(), warnings)
}

#[cfg(feature = "full")]
#[test]
fn pictures_are_loaded_once_as_png_and_a_damaged_one_is_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in [
        ("a.tif", &tiff()[..]),
        ("a.pm", XPM.as_bytes()),
        ("a.bm", XBM.as_bytes()),
        ("cut.tif", &tiff()[..111]),
    ] {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let (pictures, warnings) = loaded(folder.path(), &["./a.tif", "a.pm", "a.pm", "a.bm", "cut.tif"]);
    assert_eq!(pictures, [&[255, 0, 0, 0, 0, 255][..], &[255, 0, 0, 255, 0, 0, 0, 0], &[0, 255]]);
    assert_eq!(warnings, ["a damaged picture is left out: cut.tif"]);
}

#[cfg(unix)]
#[cfg(feature = "full")]
#[test]
fn no_name_or_link_leads_out_of_the_folder_of_pictures() {
    let outer = tempfile::tempdir().unwrap();
    let [folder, secret] = ["in", "secret.pm"].map(|name| outer.path().join(name));
    std::fs::create_dir(&folder).unwrap();
    [&secret, &folder.join("a.pm")].into_iter().for_each(|path| std::fs::write(path, XPM).unwrap());
    for (target, link) in [(&*secret, "link.pm"), (outer.path(), "up"), (Path::new("a.pm"), "near.pm")] {
        std::os::unix::fs::symlink(target, folder.join(link)).unwrap();
    }
    let names = ["near.pm", "../secret.pm", secret.to_str().unwrap(), "link.pm", "up/secret.pm", "."];
    let (pictures, warnings) = loaded(&folder, &names);
    assert_eq!((pictures.len(), warnings.len()), (1, 5));
}

#[cfg(feature = "full")]
#[test]
fn a_stored_pixmap_is_a_png_in_html() {
    let picture = "<FRAMESET frameType='2'><FRAME/><IMAGE><FILENAME value='a.xpm'/></IMAGE></FRAMESET>";
    let file = pack::zip(&[("maindoc.xml", &kword("", picture)), ("a.xpm", XPM.as_bytes())]);
    assert!(read::html(&file).contains("src=\"data:image/png;base64,iVBOR"));
}
