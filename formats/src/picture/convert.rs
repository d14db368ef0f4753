//! TIFF, XPM and XBM as PNG.

use alloc::vec;
use alloc::vec::Vec;

use image::{ImageDecoder, Limits};
use image_extras::xbm::XbmDecoder;
use image_extras::xpm::XpmDecoder;
use png::{BitDepth, ColorType, Compression, Encoder};

use super::Converted;

/// The most bytes that the pixels of one picture may take.
pub(super) const MOST_BYTES: usize = 32 << 20;

/// Pixels as PNG has them.
pub(super) struct Raster {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) color: ColorType,
    pub(super) depth: BitDepth,
    pub(super) palette: Option<Vec<u8>>,
    pub(super) rows: Vec<u8>,
}

impl Raster {
    fn encode(self) -> Option<Vec<u8>> {
        let mut png = Vec::new();
        let mut encoder = Encoder::new(&mut png, self.width, self.height);
        encoder.set_color(self.color);
        encoder.set_depth(self.depth);
        encoder.set_compression(Compression::Balanced);
        self.palette.into_iter().for_each(|palette| encoder.set_palette(palette));
        let mut writer = encoder.write_header().ok()?;
        writer.write_image_data(&self.rows).and_then(|()| writer.finish()).ok()?;
        Some(png)
    }
}

/// Keeps the high byte of each sample of 16 bits.
pub(super) fn narrowed(samples: &[u8]) -> Vec<u8> {
    samples.as_chunks().0.iter().map(|&sample| (u16::from_ne_bytes(sample) >> 8) as u8).collect()
}

fn decode(mut decoder: impl ImageDecoder, work: &mut u64) -> Option<Raster> {
    let mut limits = Limits::default();
    limits.max_alloc = Some(MOST_BYTES as u64);
    decoder.set_limits(limits).ok()?;
    *work = Some(decoder.total_bytes()).filter(|&len| len <= MOST_BYTES as u64)?;
    let (width, height) = decoder.dimensions();
    let color_type = decoder.color_type();
    let mut rows = vec![0; *work as usize];
    decoder.read_image(&mut rows).ok()?;
    let (color, rows) = match color_type {
        image::ColorType::L8 => (ColorType::Grayscale, rows),
        image::ColorType::Rgba16 => (ColorType::Rgba, narrowed(&rows)),
        _ => return None,
    };
    Some(Raster { width, height, color, depth: BitDepth::Eight, palette: None, rows })
}

/// X11 takes a backslash in a pixmap for a colour's code, and the decoder for an escape. Another sign serves as well.
fn without_backslashes(xpm: &[u8]) -> Vec<u8> {
    let unused = (b'#'..=b'~')
        .find(|&sign| memchr::memchr(sign, xpm).is_none() && !b"*/".contains(&sign))
        .unwrap_or(0x7F);
    xpm.iter().map(|&byte| if byte == b'\\' { unused } else { byte }).collect()
}

pub(crate) fn to_png(bytes: &[u8]) -> Converted {
    let mut work = 0;
    let raster = match bytes {
        [b'I', b'I', ..] | [b'M', b'M', ..] => super::tiff::decode(bytes, &mut work),
        _ if bytes.starts_with(b"/* XPM") => {
            XpmDecoder::new(&without_backslashes(bytes)[..]).ok().and_then(|xpm| decode(xpm, &mut work))
        }
        // The decoder allows no comment ahead of the definitions.
        _ => memchr::memmem::find(&bytes[..bytes.len().min(4096)], b"#define")
            .and_then(|start| XbmDecoder::new(&bytes[start..]).ok())
            .and_then(|xbm| decode(xbm, &mut work)),
    };
    Converted { png: raster.and_then(Raster::encode), work }
}
