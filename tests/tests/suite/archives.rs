//! Archives are read as the tools that unpack them do.

use pulldoc::container::Package;
use pulldoc::{ErrorKind, Options, Source};
use pulldoc_tests::{generate, pack, read, samples};

const TYPE: &[u8] = b"application/vnd.oasis.opendocument.text";

fn saying(words: &str) -> Vec<u8> {
    generate::odt("", &format!("<text:p>{words}</text:p>"))
}

/// Styles that hide the spans named `H`, or show them.
fn styles(display: &str) -> Vec<u8> {
    let style = format!(
        "<style:style style:name='H' style:family='text'><style:text-properties text:display='{display}'/></style:style>"
    );
    String::from_utf8(generate::odt(&style, "")).unwrap().replace("automatic-styles", "styles").into()
}

fn ending(bytes: &[u8]) -> (String, Result<(), ErrorKind>) {
    let (text, result) = read::try_text(bytes, &Options::default());
    (text, result.map_err(|error| error.kind()))
}

fn last_offset(bytes: &[u8], part: &[u8]) -> usize {
    bytes.windows(part.len()).rposition(|window| window == part).unwrap()
}

fn replaced(bytes: &[u8], from: &[u8], to: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    while let Some(at) = bytes.windows(from.len()).position(|window| window == from) {
        bytes[at..at + to.len()].copy_from_slice(to);
    }
    bytes
}

#[test]
fn the_last_member_of_a_name_counts() {
    let (old, new) = (saying("old"), saying("new<text:span text:style-name='H'>er</text:span>"));
    let (hiding, showing) = (styles("none"), styles("true"));
    for fillers in [0, 40] {
        let names: Vec<_> = (0..fillers).map(|number| format!("{number}.xml")).collect();
        let mut members: Vec<_> = names.iter().map(|name| (name.as_str(), &b"<a/>"[..])).collect();
        members.extend([("content.xml", &old[..]), ("styles.xml", &hiding)]);
        let tar = pack::tar(&[&members[..], &[("./content.xml", &new), ("styles.xml", &showing)]].concat());
        // The zip crate refuses to repeat a name.
        let zip = pack::zip(&[&members[..], &[("content.xm_", &new), ("styles.xm_", &showing)]].concat());
        for bytes in [replaced(&zip, b".xm_", b".xml"), pack::gzip(&tar), tar] {
            assert_eq!(read::text(&bytes), "newer\n");
            let mut package = Package::new(&bytes[..]).unwrap();
            let mut member = vec![0; 1 << 16];
            assert_eq!(package.open("content.xml"), Ok(true));
            let len = package.read(&mut member).unwrap();
            assert_eq!(member[..len], new);
        }
    }
}

#[test]
fn a_damaged_list_of_members_is_an_error_after_the_text() {
    let content = saying("shown<text:span text:style-name='H'> hidden</text:span>");
    let members =
        [("content.xml", &content[..]), ("a.png", samples::PICTURE), ("styles.xml", &styles("none"))];
    let zip = pack::zip(&members);
    let entry = last_offset(&zip, b"a.png") - 46;
    // The signature, the length of the name, and that of the comment.
    for field in [0, 28, 32] {
        let mut bytes = zip.clone();
        bytes[entry + field] = 200;
        assert_eq!(ending(&bytes), ("shown\n".into(), Err(ErrorKind::Corrupt)), "{field}");
    }
    let mut bytes = zip.clone();
    let end = last_offset(&zip, b"PK\x05\x06");
    bytes[end + 12] = 57;
    assert_eq!(ending(&bytes), ("shown\n".into(), Ok(())), "a directory that is longer than it says");

    let tar = pack::tar(&members);
    let spoiled = replaced(&tar, b"styles.xml", b"X");
    assert_eq!(ending(&spoiled), ("shown hidden\n".into(), Err(ErrorKind::Corrupt)));
    let cut = &tar[..last_offset(&tar, b"the rest")];
    assert_eq!(ending(cut), ("shown hidden\n".into(), Err(ErrorKind::Truncated)));
    assert_eq!(read::format_events(cut, &Options::default()).error.unwrap().kind(), ErrorKind::Truncated);
}

#[test]
fn a_folder_may_be_named_like_an_embedded_object() {
    let (own, embedded) = (saying("own"), saying("embedded"));
    for folder in ["Objectives", "Object 1", "part1", "a/Objects"] {
        let [kind, content, object] =
            ["mimetype", "content.xml", "Object 1/content.xml"].map(|name| format!("{folder}/{name}"));
        let members = [("README", &b""[..]), (&object, &embedded), (&kind, TYPE), (&content, &own)];
        assert_eq!(read::text(&pack::zip(&members)), "own\n", "{folder}");
        let headless = pack::zip(&members[..3]);
        assert_eq!(ending(&headless), (String::new(), Err(ErrorKind::Unsupported)), "{folder}");
    }
}
