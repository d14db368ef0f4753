//! Archives are read as the tools that unpack them do.

use std::io::Cursor;

use pulldoc::container::Package;
#[cfg(feature = "full")]
use pulldoc::write::Markdown;
use pulldoc::{Document, ErrorKind, Event, Limit, Memory, Options, Source, Tag};
use pulldoc_tests::configuration::{IS_FULL, assert_mentions, passed_over};
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{generate, pack, read, samples};
use serde_json::json;
use tar::EntryType;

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
        let rooted = replaced(&pack::zip(&[members[fillers], ("_/content.xml", &new)]), b"_/content", b"/");
        for bytes in [rooted, replaced(&zip, b".xm_", b".xml"), pack::gzip(&tar), tar] {
            assert_eq!(read::text(&bytes), "newer\n");
            let mut package = Package::new(&bytes[..]).unwrap();
            let mut member = vec![0; 1 << 16];
            assert_eq!(package.open("content.xml"), Ok(true));
            let mut len = 0;
            while let more @ 1.. = package.read(&mut member[len..]).unwrap() {
                len += more;
            }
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

/// The names and bytes of a document's resources, and its warnings.
fn resources(bytes: &[u8]) -> (Vec<(String, Vec<u8>)>, Vec<String>) {
    let mut found: Vec<(String, Vec<u8>)> = Vec::new();
    let mut warnings = Vec::new();
    let mut document = Document::with_memory(bytes, Memory::new(), &read::rich_options()).unwrap();
    read::visit(&mut document, |event| match event {
        Event::Start(Tag::Resource(resource)) => found.push((resource.name().into(), Vec::new())),
        Event::Bytes(piece) => found.last_mut().unwrap().1.extend_from_slice(piece),
        Event::Warning(warning) => warnings.push(warning.to_string()),
        _ => {}
    })
    .unwrap();
    (found, warnings)
}

fn resource_names(bytes: &[u8]) -> Vec<String> {
    resources(bytes).0.into_iter().map(|(name, _)| name).collect()
}

#[test]
fn a_zip_name_is_utf8_or_else_code_page_437() {
    let content = saying("a");
    let zip = pack::zip(&[("content.xml", &content), ("<>.png", b"")]);
    // The last has a pair that is valid as UTF-8 only by chance.
    for (raw, name) in [(&b"\x82\xE1"[..], "éß.png"), (b"\xC3\xA9", "é.png"), (b"\xC3\xA9\xFE", "├⌐■png")]
    {
        assert_eq!(resource_names(&replaced(&zip, b"<>", raw)), [name]);
    }
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `std`")]
fn a_zip_name_may_have_its_unicode_spelling_beside_it() {
    for (checked, expected) in [(b"\xAF\xAB.png", "пл.png"), (b"??.png", "»½.png")] {
        let mut crc = flate2::Crc::new();
        crc.update(checked);
        let field = [&[1][..], &crc.sum().to_le_bytes(), "пл.png".as_bytes()].concat();
        let mut options = zip::write::FullFileOptions::default();
        options.add_extra_field(0x7777, field, false).unwrap();
        let mut writer =
            zip::ZipWriter::new_append(Cursor::new(pack::zip(&[("content.xml", &saying("a"))]))).unwrap();
        writer.start_file("<>.png", options).unwrap();
        let zip = replaced(&writer.finish().unwrap().into_inner(), b"<>", b"\xAF\xAB");
        assert_eq!(resource_names(&replaced(&zip, b"\x77\x77\x0D\0", b"\x75\x70")), [expected]);
    }
}

fn header(kind: EntryType, size: usize) -> tar::Header {
    let mut header = tar::Header::new_gnu();
    header.set_entry_type(kind);
    header.set_size(size as u64);
    header
}

#[test]
fn a_pax_header_has_any_length_and_order() {
    let content = saying("a");
    // Without `std`, a name has at most 255 bytes.
    let path = format!("{}content.xml", "folder/".repeat(if IS_FULL { 200 } else { 30 }));
    let size = content.len().to_string();
    let note = "x\n20 path=styles.xml\n".repeat(3000);
    let mut records = [("comment", &note[..]), ("path", &path), ("size", &size), ("linkpaths", "b")];
    for _ in 0..records.len() {
        records.rotate_left(1);
        let mut builder = tar::Builder::new(Vec::new());
        builder.append_pax_extensions(records.map(|(key, value)| (key, value.as_bytes()))).unwrap();
        builder.append_data(&mut header(EntryType::Regular, 0), "short", &content[..]).unwrap();
        let bytes = builder.into_inner().unwrap();
        assert_eq!(read::text(&bytes), "a\n");
        assert_eq!(Package::new(&bytes[..]).unwrap().next_member(), Ok(Some(&path[..])));
        let spoiled = replaced(&bytes, b" size=", b" size:");
        assert_eq!(ending(&spoiled).1, Err(ErrorKind::Corrupt));
    }
}

/// A tar archive in which a member that starts with `=` is a hard link, and with `>` a symbolic one.
fn with_links(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let target = || str::from_utf8(&bytes[1..]).unwrap();
        match bytes[0] {
            b'=' => builder.append_link(&mut header(EntryType::Link, 0), name, target()),
            b'>' => builder.append_link(&mut header(EntryType::Symlink, 0), name, target()),
            _ => builder.append_data(&mut header(EntryType::Regular, bytes.len()), name, *bytes),
        }
        .unwrap();
    }
    builder.into_inner().unwrap()
}

#[test]
fn a_hard_link_has_the_bytes_that_its_file_had_then() {
    let long = "l".repeat(150);
    let to_long = format!("={long}");
    let tar = with_links(&[
        ("draft.xml", &saying("a")),
        (&long, b"first"),
        ("b", to_long.as_bytes()),
        (&long, b"second"),
        ("c", to_long.as_bytes()),
        ("content.xml", b"=./draft.xml"),
        ("d", b"=b"),
        ("e", b">b"),
    ]);
    let expected = [(&long[..], "first"), ("b", "first"), (&long, "second"), ("c", "second"), ("d", "first")];
    for bytes in [pack::gzip(&tar), tar] {
        assert_eq!(read::text(&bytes), "a\n");
        let (found, warnings) = resources(&bytes);
        assert_eq!(found, expected.map(|(name, bytes)| (name.into(), bytes.into())));
        assert_eq!(warnings, [passed_over("e: a symbolic link, which is not followed")]);
    }
}

#[test]
fn a_part_that_is_a_link_to_nothing_is_an_error() {
    for (link, kind) in [(b"=styles.xml", ErrorKind::NotFound), (b">styles.xml", ErrorKind::Unsupported)] {
        let bytes = with_links(&[("styles.xml", link), ("content.xml", &saying("a"))]);
        assert_eq!(ending(&bytes), ("a\n".into(), Err(kind)));
    }
}

#[test]
fn following_links_counts_as_decompression() {
    let content = saying("a");
    let names: Vec<_> = (0..300).map(|number| number.to_string()).collect();
    let mut members = vec![("content.xml", &content[..]), ("a", &[b'a'; 50_000])];
    members.extend(names.iter().map(|name| (name.as_str(), &b"=a"[..])));
    let mut options = read::rich_options();
    options.limits.decompression = 70;
    options.limits.decompression_floor = 0;
    assert_eq!(read::events(&with_links(&members[..100])[..], &options).error, None);
    let trace = read::events(&with_links(&members)[..], &options);
    assert_eq!(trace.fields("text", "text"), serde_json::json!(["a"]));
    assert_eq!(trace.error.unwrap().kind(), ErrorKind::Limit(Limit::Decompression));
}

/// The text of a sound document, and the warnings of both its readers.
fn with_warnings(bytes: &[u8]) -> (String, serde_json::Value) {
    let warnings = read::events(bytes, &Options::default()).fields("warning", "message");
    assert_eq!(read::format_events(bytes, &Options::default()).fields("warning", "message"), warnings);
    (read::text(bytes), warnings)
}

#[test]
fn a_zip_is_found_from_its_end() {
    let content = saying("a");
    let zip = pack::zip(&[("content.xml", &content)]);
    let commented = [&zip[..zip.len() - 2], &1000u16.to_le_bytes(), &[b' '; 1000]].concat();
    let earlier = pack::zip(&[("content.xml", &saying("b"))]);
    let files = [
        [b"\r\n", &zip[..], b"\r\n"].concat(),
        [b"\xEF\xBB\xBF", &commented[..]].concat(),
        [b"<br /><b>Notice</b>: undefined index", &zip[..]].concat(),
        [&[b'#'; 100_000], &pack::with_zip64_directory(zip.clone())[..]].concat(),
        [b"PK\x07\x08", &zip[..]].concat(),
        [b"<br />", &commented[..], &[b'\n'; 100]].concat(),
        [&earlier[..], &zip, &[0; 100]].concat(),
        [earlier, zip].concat(),
    ];
    for bytes in files {
        let warnings = json!([passed_over("bytes ahead of the zip archive are passed over")]);
        assert_eq!(with_warnings(&bytes), ("a\n".into(), warnings));
        let checked = pulldoc::check(&bytes[..], Memory::new(), &Options::default());
        assert_eq!(checked.map_err(|error| error.kind()), Err(ErrorKind::PassedOver));
    }
}

#[test]
fn a_zip_inside_another_file_is_not_taken_for_it() {
    let inner = pack::zip(&[("content.xml", &saying("inner"))]);
    let office = [b"\xD0\xCF\x11\xE0", &inner[..], &[0; 512]].concat();
    assert_mentions(&Document::new(&office[..]).unwrap_err(), ".doc");

    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let outer = pack::zip_with(&[("content.xml", &saying("outer")), ("Object 1", &inner)], stored);
    let inner_end = last_offset(&outer, &inner) + inner.len();
    for len in [inner_end, outer.len() - 30] {
        assert_eq!(ending(&outer[..len]), ("outer\n".into(), Err(ErrorKind::Truncated)));
    }
}

#[test]
fn a_split_marker_is_no_surplus() {
    let zip = pack::zip(&[("content.xml", &saying("a"))]);
    for marker in [b"PK\x07\x08", b"PK00"] {
        let mut bytes = [marker, &zip[..]].concat();
        let entry = last_offset(&bytes, b"PK\x01\x02");
        let end = last_offset(&bytes, b"PK\x05\x06");
        bytes[entry + 42] = 4;
        bytes[end + 16..end + 20].copy_from_slice(&(entry as u32).to_le_bytes());
        assert_eq!(with_warnings(&bytes), ("a\n".into(), json!([])));

        bytes[..4].fill(b'x');
        bytes[end + 4] = 1;
        assert_mentions(&Document::new(&bytes[..]).unwrap_err(), "split zip");
    }
}

#[test]
fn another_document_in_an_archive_is_named() {
    let (own, other) = (saying("own"), saying("other"));
    let cases: [(&[&str], &[&str]); 8] = [
        (&["part1/content.xml", "part2/content.xml"], &["part2/content.xml"]),
        (&["content.xml", "Objectives/content.xml", "Objectives/mimetype"], &["Objectives/mimetype"]),
        (
            &["a/content.xml", "b/content.xml", "c/maindoc.xml", "a/Object 1/content.xml"],
            &["b/content.xml", "c/maindoc.xml"],
        ),
        (
            &["content.xml", "old/content.xml", "old/mimetype", "k/maindoc.xml"],
            &["old/mimetype", "k/maindoc.xml"],
        ),
        (&["content.xml", "maindoc.xml", "old/Draft.ODT"], &["maindoc.xml", "old/Draft.ODT"]),
        (&["a/content.xml", "b.abw", "__MACOSX/._b.abw", "README"], &["b.abw"]),
        (&["content.xml", "Chart/content.xml", "Object 1/content.xml", "Object 1/mimetype"], &[]),
        (&["content.xml", "inline-files/attached.odt"], &[]),
    ];
    for (names, others) in cases {
        let members: Vec<_> = names
            .iter()
            .zip([&own[..], &other, &other, &other])
            .map(|(name, bytes)| (*name, bytes))
            .collect();
        let warnings: Vec<_> = others
            .iter()
            .map(|name| passed_over(&format!("another document in the archive is not read: {name}")))
            .collect();
        for bytes in [pack::zip(&members), pack::gzip(&pack::tar(&members))] {
            assert_eq!(with_warnings(&bytes), ("own\n".into(), json!(warnings)));
        }
    }
}

#[test]
fn more_than_padding_after_the_end_is_a_warning() {
    let own = saying("own");
    let members = [("content.xml", &own[..])];
    let other = pack::zip(&[("content.xml", &saying("other"))]);
    let warnings = json!([passed_over("bytes after the end of the archive or gzip are passed over")]);
    for file in [pack::zip(&members), pack::tar(&members), pack::gzip(&pack::tar(&members)), pack::gzip(&own)]
    {
        assert_eq!(with_warnings(&[&file[..], &[0; 700], b"\r\n"].concat()), ("own\n".into(), json!([])));
        for trail in [&other[..other.len() - 30], &pack::tar(&members), b"\0\0x"] {
            assert_eq!(with_warnings(&[&file, trail].concat()), ("own\n".into(), warnings.clone()));
        }
    }
    let mut zeroed = pack::tar(&[members[0], ("styles.xml", &styles("none"))]);
    let header = last_offset(&zeroed, b"styles.xml");
    zeroed[header..header + 512].fill(0);
    assert_eq!(with_warnings(&zeroed).1, warnings);
}

#[test]
fn a_sparse_member_is_not_given_without_its_holes() {
    for key in ["GNU.sparse.name", "GNU.sparse.map"] {
        let mut builder = tar::Builder::new(Vec::new());
        builder.append_pax_extensions([(key, &b"a.png"[..])]).unwrap();
        let name = if key.ends_with("name") { "GNUSparseFile.1/a.png" } else { "a.png" };
        builder.append_data(&mut header(EntryType::Regular, 1), name, &b"a"[..]).unwrap();
        let content = saying("a");
        builder
            .append_data(&mut header(EntryType::Regular, content.len()), "content.xml", &content[..])
            .unwrap();
        let warning = passed_over("a.png: a sparse file, which is not supported");
        assert_eq!(resources(&builder.into_inner().unwrap()), (vec![], vec![warning]));
    }
}

#[test]
fn a_damaged_media_type_is_a_warning() {
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let zip = pack::zip_with(&[("mimetype", b"text/plain"), ("content.xml", &saying("a"))], stored);
    let (text, warnings) = with_warnings(&replaced(&zip, b"plain", b"x"));
    assert_eq!(
        (text.as_str(), warnings),
        ("a\n", json!([passed_over("the member is damaged, and passed over")]))
    );
}

#[test]
fn only_the_packages_own_files_are_no_resources() {
    let content = saying("a");
    let kept = [
        "Pictures/print-preview.png",
        "pictures/preview.png",
        "a-preview.png",
        "Pictures/plan.xml",
        "my-mimetype",
    ];
    let own =
        ["preview.png", "Thumbnails/thumbnail.png", "layout-cache", "manifest.rdf", "Object 1/styles.xml"];
    let members: Vec<_> =
        ["content.xml"].iter().chain(&own).chain(&kept).map(|name| (*name, &content[..])).collect();
    assert_eq!(resource_names(&pack::zip(&members)), kept);
}

#[cfg(feature = "full")]
#[test]
fn a_reference_to_a_member_is_percent_encoded_or_plain() {
    let math = b"<math xmlns='http://www.w3.org/1998/Math/MathML'><mi>x</mi></math>";
    for (href, name) in [("a%20%C3%A9", "a é"), ("./a é", "a é"), ("50%25", "50%"), ("a%20b", "a%20b")] {
        let content = saying(&format!(
            "<draw:frame><draw:image xlink:href='{href}.png'/></draw:frame><text:a xlink:href='{href}.png'>link</text:a>\
            <draw:frame><draw:object xlink:href='{href}'/></draw:frame>"
        ));
        let (picture, formula) = (format!("{name}.png"), format!("{name}/content.xml"));
        let zip = pack::zip(&[("content.xml", &content), (&picture, samples::PICTURE), (&formula, math)]);
        let page = read::html(&zip);
        assert_eq!(page.matches(";base64,iVBOR").count(), 2, "{href}");

        let mut markdown = String::new();
        let mut writer = Markdown::new(&mut markdown);
        writer.link_resource(&picture, "media/a.png");
        read::write(&zip, &read::rich_options(), writer).unwrap();
        assert_eq!(markdown, "![](media/a.png) [link](media/a.png) $x$\n", "{href}");
    }
}

#[test]
#[cfg(all(unix, feature = "full"))]
fn a_symbolic_link_in_an_unpacked_document_is_not_taken_for_nothing() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("content.xml"), saying("a")).unwrap();
    let mut endings = Vec::new();
    for name in ["a.png", "styles.xml"] {
        std::os::unix::fs::symlink("content.xml", folder.path().join(name)).unwrap();
        let trace = read::trace(&mut pulldoc::open_with(&folder, &read::rich_options()).unwrap());
        assert_eq!(trace.fields("warning", "message"), json!(["a symbolic link, which is not followed"]));
        endings.push(trace.error.map(|error| error.kind()));
    }
    assert_eq!(endings, [None, Some(ErrorKind::Unsupported)]);
}
