//! The natural size of a picture, against which a crop is measured.

/// The resolution of a picture that states none, as LibreOffice takes it.
const USUAL_PIXELS_PER_INCH: f32 = 96.0;
const INCHES_PER_METRE: f32 = 39.370_08;

pub(crate) struct NaturalSize {
    /// The width and height in points.
    pub(crate) points: [f32; 2],
    /// The picture states its resolution.
    pub(crate) is_stated: bool,
}

/// The width and height in pixels, and the pixels per inch on each axis if they are stated.
type Raster = ([u32; 2], Option<[f32; 2]>);

/// Reads two numbers of `LEN` bytes each.
fn pair<const LEN: usize>(bytes: &[u8], at: usize, read: fn([u8; LEN]) -> u32) -> Option<[u32; 2]> {
    let [first, second] = *bytes.get(at..)?.as_chunks().0.first_chunk()?;
    Some([read(first), read(second)])
}

fn per_inch(per_metre: [u32; 2]) -> [f32; 2] {
    per_metre.map(|pixels| pixels as f32 / INCHES_PER_METRE)
}

/// The most chunks or segments that are searched, since a picture may be shown many times.
const MAX_PARTS: usize = 64;

fn png(bytes: &[u8]) -> Option<Raster> {
    let next = |chunk: &&[u8]| -> Option<usize> {
        (u32::from_be_bytes(*chunk.first_chunk()?) as usize).checked_add(12)
    };
    let chunks = core::iter::successors(bytes.get(8..), |chunk| chunk.get(next(chunk)?..));
    let physical = chunks.take(MAX_PARTS).find(|chunk| chunk.get(4..8) == Some(b"pHYs"));
    let in_metres = physical.filter(|chunk| chunk.get(16) == Some(&1));
    let resolution = in_metres.and_then(|chunk| pair(chunk, 8, u32::from_be_bytes));
    Some((pair(bytes, 16, u32::from_be_bytes)?, resolution.map(per_inch)))
}

fn jpeg(bytes: &[u8]) -> Option<Raster> {
    let short = |bytes| u16::from_be_bytes(bytes).into();
    let (mut segment, mut resolution) = (bytes.get(2..)?, None);
    for _ in 0..MAX_PARTS {
        let [0xFF, marker, high, low, ref body @ ..] = *segment else { return None };
        match (marker, body) {
            (0xE0, [b'J', b'F', b'I', b'F', 0, _, _, unit @ (1 | 2), ..]) => {
                let scale = if *unit == 1 { 1.0 } else { 2.54 };
                resolution = Some(pair(body, 8, short)?.map(|density| density as f32 * scale));
            }
            // The start of a frame. The three other markers in this range start tables.
            (0xC0..=0xCF, _) if !matches!(marker, 0xC4 | 0xC8 | 0xCC) => {
                let [height, width] = pair(body, 1, short)?;
                return Some(([width, height], resolution));
            }
            _ => {}
        }
        segment = segment.get(2 + usize::from(u16::from_be_bytes([high, low]))..)?;
    }
    None
}

/// The size of a PNG, JPEG, GIF or BMP.
pub(crate) fn natural_size(bytes: &[u8]) -> Option<NaturalSize> {
    let (pixels, resolution) = match super::sniff(bytes)?.extension {
        "png" => png(bytes)?,
        "jpg" => jpeg(bytes)?,
        "gif" => (pair(bytes, 6, |bytes| u16::from_le_bytes(bytes).into())?, None),
        "bmp" => (
            pair(bytes, 18, |bytes| i32::from_le_bytes(bytes).unsigned_abs())?,
            pair(bytes, 38, u32::from_le_bytes).map(per_inch),
        ),
        _ => return None,
    };
    let resolution = resolution.filter(|axes| axes.iter().all(|&pixels| pixels > 1.0));
    let axes = resolution.unwrap_or([USUAL_PIXELS_PER_INCH; 2]);
    Some(NaturalSize {
        points: [0, 1].map(|axis| 72.0 * pixels[axis] as f32 / axes[axis]),
        is_stated: resolution.is_some(),
    })
}
