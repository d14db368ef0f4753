//! A stored picture is in the page with its right pixels, or a warning says why not.

use std::io::{Cursor, Write};

use pulldoc::write::{Html, Writer};
use pulldoc::{Document, Error, ErrorKind, Event, Limit, Memory, Options, Tag};
use pulldoc_tests::pictures::{showing, tiff};
use pulldoc_tests::read;

const BITS: u16 = 258;
const COMPRESSION: u16 = 259;
const PHOTOMETRIC: u16 = 262;
const SAMPLES: u16 = 277;
const EXTRA_SAMPLES: u16 = 338;

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/samples/pictures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The PNGs of the page, and the warnings.
fn page(pictures: &[&[u8]], change: impl FnOnce(&mut Options)) -> (Vec<Vec<u8>>, Vec<Error>) {
    let mut options = Options::default();
    options.resources = true;
    change(&mut options);
    let (file, mut html, mut warnings) = (showing(pictures), String::new(), Vec::new());
    let mut document = Document::with_memory(&file[..], Memory::new(), &options).unwrap();
    Html::new(&mut html)
        .write_document_reporting(&mut document, |warning| warnings.push(warning.clone()))
        .unwrap();
    assert!(html.contains("<p>after</p>"));
    let addresses = html.split("src=\"data:image/png;base64,").skip(1);
    (addresses.map(|rest| from_base64(rest.split('"').next().unwrap())).collect(), warnings)
}

fn from_base64(digits: &str) -> Vec<u8> {
    let mut options = Options::default();
    options.resources = true;
    let file = format!("<abiword><data><d name='a'>{digits}</d></data></abiword>");
    let mut bytes = Vec::new();
    let mut document = Document::with_memory(file.as_bytes(), Memory::new(), &options).unwrap();
    read::visit(&mut document, |event| match event {
        Event::Start(Tag::Resource(_)) => bytes.clear(),
        Event::Bytes(piece) => bytes.extend_from_slice(piece),
        _ => {}
    })
    .unwrap();
    bytes
}

/// The samples of a picture, each as a byte.
fn pixels(picture: &[u8]) -> Vec<u8> {
    let (pngs, warnings) = page(&[picture], |_| {});
    assert_eq!(warnings, []);
    let mut decoder = png::Decoder::new(Cursor::new(&pngs[0]));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    pixels
}

fn refusal(picture: &[u8]) -> String {
    let (pngs, warnings) = page(&[picture], |_| {});
    assert_eq!((pngs.len(), warnings.len()), (0, 1));
    warnings[0].to_string()
}

fn drawn<const N: usize>(width: usize, pixel: impl Fn(usize, usize) -> [usize; N]) -> Vec<u8> {
    (0..18 * width).flat_map(|index| pixel(index % width, index / width)).map(|sample| sample as u8).collect()
}

/// libtiff has written these samples, from the same formulas.
#[test]
fn each_compression_and_layout_gives_the_same_pixels() {
    let color = drawn(20, |x, y| [x * 12, y * 14, (x + y) * 6]);
    for name in ["packbits", "lzw-tiles", "deflate-planes", "16-bits"] {
        assert_eq!(pixels(&sample(&format!("color-{name}.tif"))), color, "{name}");
    }
    let lossy = pixels(&sample("lossy-jpeg.tif"));
    assert_eq!(lossy.len(), color.len());
    assert!(lossy.iter().zip(&color).all(|(found, expected)| found.abs_diff(*expected) < 20));
    let fax = drawn(150, |x, y| [if x < y * 8 && x * y % 7 < 4 || y == 9 { 0 } else { 255 }]);
    for name in ["huffman", "group3", "group3-2d", "group4"] {
        assert_eq!(pixels(&sample(&format!("fax-{name}.tif"))), fax, "{name}");
    }
}

#[test]
fn lzw_is_read_in_either_order_of_bits() {
    // Clear, 7, and the string that this very code defines.
    for data in [[0x80, 0x01, 0xE0, 0x40], [0x00, 0x0F, 0x08, 0x04]] {
        assert_eq!(pixels(&tiff(&data, 3, 1, &[(COMPRESSION, &[5])])), [7; 3]);
    }
}

#[test]
fn the_tags_say_what_a_sample_means() {
    assert_eq!(pixels(&tiff(&[0x03], 3, 1, &[(BITS, &[1]), (266, &[2])])), [255, 255, 0]);
    assert_eq!(pixels(&tiff(&[0x1B], 4, 1, &[(BITS, &[2]), (PHOTOMETRIC, &[0])])), [255, 170, 85, 0]);
    let cmyk = tiff(&[255, 0, 0, 0, 0, 0, 0, 55], 2, 1, &[(PHOTOMETRIC, &[5]), (SAMPLES, &[4])]);
    assert_eq!(pixels(&cmyk), [0, 255, 255, 200, 200, 200]);
    let with_extra = |kind| pixels(&tiff(&[17, 51], 1, 1, &[(SAMPLES, &[2]), (EXTRA_SAMPLES, &[kind])]));
    assert_eq!([0, 1, 2].map(with_extra), [&[17][..], &[85, 51], &[17, 51]]);
}

#[test]
fn a_picture_is_turned_upright() {
    let upright = [
        [1, 2, 3, 4, 5, 6],
        [3, 2, 1, 6, 5, 4],
        [6, 5, 4, 3, 2, 1],
        [4, 5, 6, 1, 2, 3],
        [1, 4, 2, 5, 3, 6],
        [4, 1, 5, 2, 6, 3],
        [6, 3, 5, 2, 4, 1],
        [3, 6, 2, 5, 1, 4],
    ];
    for (orientation, expected) in (1..).zip(upright) {
        assert_eq!(pixels(&tiff(&[1, 2, 3, 4, 5, 6], 3, 2, &[(274, &[orientation])])), expected);
        let packed = tiff(&[0x12, 0x30, 0x45, 0x60], 3, 2, &[(BITS, &[4]), (274, &[orientation])]);
        assert_eq!(pixels(&packed), expected.map(|sample| sample * 17));
    }
}

#[test]
fn an_x11_picture_may_have_any_line_ends() {
    for (name, expected) in
        [("two-pixels.xpm", &[255, 0, 0, 255, 0, 0, 0, 0][..]), ("two-pixels.xbm", &[0, 255])]
    {
        for line_end in ["\n", "\r\n", "\r"] {
            let source = String::from_utf8(sample(name)).unwrap().replace('\n', line_end);
            assert_eq!(pixels(source.as_bytes()), expected);
        }
    }
}

#[test]
fn the_array_of_an_xpm_may_be_constant() {
    let plain = String::from_utf8(sample("two-pixels.xpm")).unwrap();
    for declaration in ["const char * const ", "char const*"] {
        assert_eq!(pixels(plain.replace("char *", declaration).as_bytes()), pixels(plain.as_bytes()));
    }
}

/// One column of pixels, in tiles that all have the same data.
fn tiled(data: &[u8], tile_width: u32, tiles: usize) -> Vec<u8> {
    let (offsets, lens) = (vec![8; tiles], vec![data.len() as u32; tiles]);
    let tags = [(COMPRESSION, &[8][..]), (322, &[tile_width]), (323, &[16]), (324, &offsets), (325, &lens)];
    tiff(data, 1, 16 * tiles as u32, &tags)
}

#[test]
fn a_picture_is_refused_by_its_tags() {
    let too_large = "a picture with too many pixels is left out: 0";
    assert_eq!(refusal(&tiled(b"a", 0xFFFF_FFF0, 1)), too_large);
    assert_eq!(refusal(&tiled(b"a", 65_520, 4000)), too_large);
    assert_eq!(refusal(&tiff(b"a", 60_000, 60_000, &[])), too_large);
    assert_eq!(refusal(&tiled(&[0; 100_000], 16, 4000)), "the work limit keeps a picture out of the page: 0");
    let unsupported = "a picture of a type that cannot be shown is left out: 0";
    assert_eq!(refusal(&tiff(b"a", 1, 1, &[(SAMPLES, &[200])])), unsupported);
    assert_eq!(refusal(&tiff(b"a", 1, 1, &[(COMPRESSION, &[7]), (SAMPLES, &[2])])), unsupported);
    assert_eq!(refusal(b"VCLMTF"), unsupported);
    assert_eq!(refusal(b"%!PS\n#define a"), unsupported);
    let damaged = "a damaged picture is left out: 0";
    assert_eq!(refusal(&tiff(&deflated(b"a"), 2, 1, &[(COMPRESSION, &[8])])), damaged);
    assert_eq!(refusal(b"/* XPM */\nstatic char *a[] = {\"9999 9999 1 1\", \"a c red\", \"a\"};"), damaged);
}

#[test]
fn screenshots_are_shown_as_far_as_the_budget_goes_and_each_of_the_rest_is_a_warning() {
    let tags = [(COMPRESSION, &[8][..]), (PHOTOMETRIC, &[2]), (SAMPLES, &[3])];
    let screenshot = tiff(&deflated(&vec![255; 1920 * 1080 * 3]), 1920, 1080, &tags);
    let (pngs, warnings) = page(&[&screenshot[..]; 20], |_| {});
    assert_eq!((pngs.len(), warnings), (20, vec![]));

    let small = tiled(&deflated(&[0; 16 * 4096]), 4096, 500);
    let (pngs, warnings) = page(&[&small[..]; 20], |options| {
        options.limits.decompression_floor = 0;
        options.limits.expansion_floor = 0;
    });
    assert!((1..20).contains(&pngs.len()) && pngs.len() + warnings.len() == 20);
    assert!(warnings.iter().all(|warning| warning.kind() == ErrorKind::Limit(Limit::Decompression)));

    let (_, warnings) = page(&[&screenshot], |options| options.limits.scratch = 1 << 20);
    assert_eq!(warnings[0].kind(), ErrorKind::Limit(Limit::Scratch));
}

#[test]
fn no_change_of_one_byte_loses_a_picture_in_silence() {
    for name in ["color-lzw-tiles.tif", "lossy-jpeg.tif", "fax-group3-2d.tif", "two-pixels.xpm"] {
        let whole = sample(name);
        for at in 0..whole.len() {
            let mut changed = whole.clone();
            changed[at] ^= 0x11;
            let (pngs, warnings) = page(&[&changed], |_| {});
            assert_eq!(pngs.len() + warnings.len(), 1, "{name} {at}");
        }
    }
}
