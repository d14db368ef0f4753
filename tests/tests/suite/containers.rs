use std::io::Write;

#[cfg(feature = "full")]
use pulldoc::container::Input;
use pulldoc::container::{Container, Package, ReadAt as _};
use pulldoc::{Format, Options};
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
#[cfg(not(feature = "full"))]
use pulldoc_tests::read::labelled_text as converted;
#[cfg(feature = "full")]
use pulldoc_tests::read::markdown as converted;
use pulldoc_tests::{pack, read, samples};
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

fn members(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    let read = |index| {
        let mut member = archive.by_index(index).unwrap();
        let mut bytes = Vec::new();
        std::io::copy(&mut member, &mut bytes).unwrap();
        (String::from_utf8_lossy(member.name_raw()).into_owned(), bytes)
    };
    (0..15).map(read).filter(|(name, _)| !name.ends_with('/')).collect()
}

#[test]
fn a_package_reads_the_same_however_it_was_packed_again() {
    let expected = converted(samples::LIBREOFFICE_ODT);
    let mut owned = members(samples::LIBREOFFICE_ODT);
    owned.reverse();
    let plain: Vec<_> = owned
        .iter()
        .filter(|(name, _)| name != "mimetype")
        .map(|(name, bytes)| (name.as_str(), &bytes[..]))
        .collect();
    let moved: Vec<_> =
        owned.iter().map(|(name, bytes)| (format!("{}/{name}", "My tides".repeat(15)), bytes)).collect();
    let moved: Vec<_> = moved
        .iter()
        .map(|(name, bytes)| (name.as_str(), &bytes[..]))
        .chain([("__MACOSX/._content.xml", &b"\0\x05"[..])])
        .collect();
    let mut streamed = zip::ZipWriter::new_stream(Vec::new());
    for (name, bytes) in &plain {
        streamed
            .start_file(*name, SimpleFileOptions::default())
            .and_then(|()| Ok(streamed.write_all(bytes)?))
            .unwrap();
    }
    let mut commented = pack::zip(&plain);
    commented.truncate(commented.len() - 2);
    commented.extend([&1000u16.to_le_bytes()[..], &b"PK\x05\x06 ".repeat(200)].concat());
    let forms = [
        ("no mimetype", pack::zip(&plain)),
        ("one folder", pack::zip(&moved)),
        (
            "stored",
            pack::zip_with(
                &plain,
                SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
            ),
        ),
        ("zip64 members", pack::zip_with(&plain, SimpleFileOptions::default().large_file(true))),
        ("zip64 directory", pack::with_zip64_directory(pack::zip(&plain))),
        ("data descriptors", streamed.finish().unwrap().into_inner()),
        ("comment", commented),
        ("long tar names", pack::gzip(&pack::tar(&moved))),
    ];
    for (form, bytes) in forms {
        assert_eq!(converted(&bytes), expected, "{form}");
        assert_eq!(pulldoc::check(&bytes[..], pulldoc::Memory::new(), &Options::default()), Ok(()), "{form}");
    }
}

#[cfg(feature = "full")]
#[test]
fn an_unpacked_folder_is_a_document() {
    let folder = tempfile::tempdir().unwrap();
    zip::ZipArchive::new(std::io::Cursor::new(samples::LIBREOFFICE_ODT)).unwrap().extract(&folder).unwrap();
    let trace = read::trace(&mut pulldoc::open(&folder).unwrap());
    assert_eq!(trace, read::events(samples::LIBREOFFICE_ODT, &Options::default()));
}

#[test]
fn a_bare_file_reads_the_same_however_it_was_kept() {
    for (name, bytes) in samples::TIDES {
        let text = str::from_utf8(bytes).unwrap();
        let expected = converted(bytes);
        let (head, tail) = bytes.split_at(300);
        let forms = [
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into(),
            format!("\n\n{text}").into(),
            text.replace('"', "'").into(),
            pack::gzip(bytes),
            [pack::gzip(head), pack::gzip(tail), vec![0; 9]].concat(),
        ];
        for (index, form) in forms.iter().enumerate() {
            assert_eq!(converted(form), expected, "{name}, form {index}");
        }
    }
}

#[test]
fn containers_are_told_by_content() {
    use Container::*;
    let found: Vec<_> =
        samples::packed().iter().map(|(_, bytes)| Package::new(&bytes[..]).unwrap().container()).collect();
    assert_eq!(found, [Zip, Zip, Zip, TarGzip, Tar, Gzip, Lzw]);
}

#[test]
fn an_embedded_part_is_not_taken_for_the_document() {
    let embedded = samples::of(samples::EVERYTHING, Format::Kword);
    let own = samples::of(samples::TIDES, Format::Kword);
    assert_eq!(
        read::text(&pack::zip(&[("part0/maindoc.xml", embedded), ("maindoc.xml", own)])),
        read::text(own)
    );
}

#[cfg(feature = "full")]
#[test]
fn a_format_has_its_own_way_to_open_a_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, samples::LIBREOFFICE_ODT).unwrap();
    let mut reader = pulldoc::odt::open(&file).unwrap();
    let root = std::iter::from_fn(|| Some(reader.next_event().unwrap()?.start().map(|(element, _)| element)))
        .flatten()
        .next();
    assert_eq!(root, Some(pulldoc::odt::Element::DocumentContent));
    assert_eq!(
        pulldoc::kword::open(&file).unwrap_err().to_string(),
        "a document of another format: OpenDocument Text"
    );
}

#[cfg(feature = "full")]
#[test]
fn a_second_thread_for_inflating_changes_nothing() {
    // Numbers that compress badly, so that the input takes more than one helping.
    let number = |n: u64| format!("<p>{:x}</p>", n.pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let whole = pack::gzip(&pulldoc_tests::generate::abiword(&(0..130_000).map(number).collect::<String>()));
    assert!(whole.len() > 1 << 20);
    let mut spoiled = whole.clone();
    spoiled[300_000..300_400].fill(0xFF);
    for (bytes, is_sound) in [(&whole[..], true), (&whole[..200_000], false), (&spoiled, false)] {
        let [alone, helped] =
            [pulldoc::Memory::new(), pulldoc::Memory::new().with_inflate_thread()].map(|memory| {
                let mut package = Package::with_memory(bytes, memory, &Options::default()).unwrap();
                let mut inflated = Vec::new();
                let mut piece = [0; 5000];
                loop {
                    match pulldoc::Source::read(&mut package, &mut piece) {
                        Ok(len @ 1..) => inflated.extend_from_slice(&piece[..len]),
                        ended => break (inflated, ended.map_err(|error| error.kind())),
                    }
                }
            });
        assert!(alone == helped && alone.0.len() > 100_000);
        assert_eq!(alone.1.is_ok(), is_sound);
    }
}

#[cfg(feature = "full")]
#[test]
fn a_file_gives_its_bytes_in_whatever_order_they_are_asked_for() {
    let bytes: Vec<u8> = (0..50_000_u32).flat_map(u32::to_le_bytes).collect();
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(&bytes).unwrap();
    let mut input = Input::from(file);
    for step in 0..2000_usize {
        let offset = step.pow(2) * 7919 % (bytes.len() + 100);
        let mut buffer = vec![0; [1, 46, 5000, 40_000][step % 4]];
        let len = input.read_at(offset as u64, &mut buffer).unwrap();
        assert_eq!(len == 0, offset >= bytes.len(), "at {offset}");
        assert!(bytes[offset.min(bytes.len())..].starts_with(&buffer[..len]), "at {offset}");
    }
}

#[test]
fn the_memory_for_inflating_can_be_a_static() {
    use pulldoc::container::{Gzip, InflateMemory};
    static MEMORY: std::sync::Mutex<InflateMemory> = std::sync::Mutex::new(InflateMemory::new());
    for text in ["ebb", "and flow"] {
        let packed = pulldoc_tests::pack::gzip(text.as_bytes());
        let mut buffer = [0; 20];
        let len =
            pulldoc::Source::read(&mut Gzip::lent(&packed[..], &mut MEMORY.lock().unwrap()), &mut buffer)
                .unwrap();
        assert_eq!(&buffer[..len], text.as_bytes());
    }
}
