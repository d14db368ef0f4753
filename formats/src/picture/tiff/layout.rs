//! How a TIFF's pixels are stored. The whole layout is validated here, before anything is allocated or decoded.

use super::super::SkipReason::{self, Damaged, TooLarge, Unsupported};
use super::super::raster::MAX_SIDE;
use super::codecs::Codec;
use super::directory::{Ifd, TagValues, TiffTag};
use super::fax::Coding;

const MAX_SAMPLES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Photometric {
    WhiteIsZero,
    BlackIsZero,
    Rgb,
    Palette,
    Cmyk,
    /// Supported only in JPEG, whose decoder converts it to RGB.
    YCbCr,
}

impl Photometric {
    pub(super) fn channels(self) -> usize {
        match self {
            Self::WhiteIsZero | Self::BlackIsZero | Self::Palette => 1,
            Self::Rgb | Self::YCbCr => 3,
            Self::Cmyk => 4,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Alpha {
    /// Premultiplied: the colours have been multiplied by the alpha.
    Associated,
    Unassociated,
}

/// A picture's geometry, sample format and compression. A chunk is a strip or a tile.
///
/// Invariant: no side is 0 or over [`MAX_SIDE`], a pixel with samples of under 8 bits has only one, and each chunk has
/// an offset.
pub(super) struct TiffLayout<'a> {
    file: &'a [u8],
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) bits: usize,
    pub(super) photometric: Photometric,
    pub(super) alpha: Option<Alpha>,
    pub(super) codec: Codec<'a>,
    pub(super) chunk_width: usize,
    pub(super) chunk_height: usize,
    /// The samples of each pixel that one chunk stores.
    pub(super) chunk_samples: usize,
    /// How many planes are decoded: one for each channel of a planar picture, and otherwise 1.
    planes: usize,
    pub(super) has_predictor: bool,
    /// The bits of each stored byte run from the lowest to the highest.
    pub(super) is_reversed: bool,
    pub(super) is_big_endian: bool,
    offsets: TagValues<'a>,
    byte_counts: TagValues<'a>,
}

pub(super) struct Chunk<'a> {
    pub(super) stored: &'a [u8],
    pub(super) plane: usize,
    pub(super) left: usize,
    pub(super) top: usize,
    /// How many of the chunk's rows lie within the picture.
    pub(super) rows: usize,
}

fn side(value: Option<usize>) -> Result<usize, SkipReason> {
    match value {
        None | Some(0) => Err(Damaged),
        Some(side) if side > MAX_SIDE => Err(TooLarge),
        Some(side) => Ok(side),
    }
}

fn codec<'a>(tags: &Ifd<'a>) -> Result<Codec<'a>, SkipReason> {
    let is_two_dimensional = tags.number(TiffTag::T4Options).is_some_and(|options| options & 1 != 0);
    Ok(match tags.number(TiffTag::Compression).unwrap_or(1) {
        1 => Codec::None,
        2 => Codec::Fax(Coding::ModifiedHuffman),
        3 => Codec::Fax(Coding::Group3 { is_two_dimensional }),
        4 => Codec::Fax(Coding::Group4),
        5 => Codec::Lzw,
        7 => Codec::Jpeg { tables: tags.values(TiffTag::JpegTables).bytes },
        8 | 32946 => Codec::Deflate,
        32773 => Codec::PackBits,
        _ => return Err(Unsupported),
    })
}

fn photometric(tags: &Ifd<'_>, codec: Codec<'_>, samples: usize) -> Result<Photometric, SkipReason> {
    Ok(match (tags.number(TiffTag::PhotometricInterpretation), codec) {
        (Some(0), _) | (None, Codec::Fax(_)) => Photometric::WhiteIsZero,
        (Some(1), _) => Photometric::BlackIsZero,
        (None, _) if samples < 3 => Photometric::BlackIsZero,
        (Some(2) | None, _) => Photometric::Rgb,
        (Some(3), _) => Photometric::Palette,
        (Some(5), _) => Photometric::Cmyk,
        (Some(6), Codec::Jpeg { .. }) => Photometric::YCbCr,
        _ => return Err(Unsupported),
    })
}

impl<'a> TiffLayout<'a> {
    pub(super) fn read(file: &'a [u8], tags: &Ifd<'a>) -> Result<Self, SkipReason> {
        let (width, height) =
            (side(tags.number(TiffTag::ImageWidth))?, side(tags.number(TiffTag::ImageLength))?);
        let samples = tags.number(TiffTag::SamplesPerPixel).unwrap_or(1);
        let bits = tags.number(TiffTag::BitsPerSample).unwrap_or(1);
        let codec = codec(tags)?;
        let photometric = photometric(tags, codec, samples)?;
        let extra_samples = samples.checked_sub(photometric.channels()).ok_or(Damaged)?;
        let alpha = match tags.number(TiffTag::ExtraSamples) {
            _ if extra_samples == 0 || photometric == Photometric::Palette => None,
            Some(0) => None,
            Some(1) => Some(Alpha::Associated),
            _ => Some(Alpha::Unassociated),
        };
        let is_planar = tags.number(TiffTag::PlanarConfiguration) == Some(2);
        // The predictor applies only to LZW and Deflate.
        let predictor =
            tags.number(TiffTag::Predictor).filter(|_| matches!(codec, Codec::Lzw | Codec::Deflate));
        let has_predictor = predictor == Some(2);

        let has_usable_bits = match (bits, codec) {
            (2.., Codec::Fax(_)) | (..8 | 9.., Codec::Jpeg { .. }) => false,
            (1 | 2 | 4, _) => samples == 1 && !has_predictor,
            _ => bits == 8 || bits == 16 && photometric != Photometric::Palette,
        };
        let is_supported = has_usable_bits
            && samples <= MAX_SAMPLES
            && tags.values(TiffTag::BitsPerSample).iter().take(samples).all(|each| each == bits)
            // Unsigned, or undefined.
            && matches!(tags.number(TiffTag::SampleFormat), None | Some(1 | 4))
            && matches!(predictor, None | Some(..=2))
            // The JPEG decoder has no grey with alpha.
            && !(matches!(codec, Codec::Jpeg { .. }) && samples == 2 && !is_planar)
            && !(is_planar && photometric == Photometric::YCbCr);
        if !is_supported {
            return Err(Unsupported);
        }

        let (chunk_width, chunk_height) = match tags.number(TiffTag::TileWidth) {
            None => (
                width,
                tags.number(TiffTag::RowsPerStrip)
                    .filter(|&rows| rows > 0)
                    .map_or(height, |rows| rows.min(height)),
            ),
            tile_width => (side(tile_width)?, side(tags.number(TiffTag::TileLength))?),
        };
        // Some writers list tiles under the tags for strips.
        let either = |tiles, strips| {
            Some(tags.values(tiles)).filter(|values| values.len() > 0).unwrap_or_else(|| tags.values(strips))
        };
        let layout = Self {
            file,
            width,
            height,
            bits,
            photometric,
            alpha,
            codec,
            chunk_width,
            chunk_height,
            chunk_samples: if is_planar { 1 } else { samples },
            planes: if is_planar { photometric.channels() + usize::from(alpha.is_some()) } else { 1 },
            has_predictor,
            is_reversed: tags.number(TiffTag::FillOrder) == Some(2) && !matches!(codec, Codec::Jpeg { .. }),
            is_big_endian: tags.is_big_endian,
            offsets: either(TiffTag::TileOffsets, TiffTag::StripOffsets),
            byte_counts: either(TiffTag::TileByteCounts, TiffTag::StripByteCounts),
        };
        let has_whole_bytes = chunk_width >= width || (chunk_width * bits).is_multiple_of(8);
        let has_offsets = layout.chunk_count() <= layout.offsets.len() as u64;
        if has_whole_bytes && has_offsets { Ok(layout) } else { Err(Damaged) }
    }

    /// How many of a pixel's samples are kept: the colours, and any alpha.
    pub(super) fn channels(&self) -> usize {
        self.photometric.channels() + usize::from(self.alpha.is_some())
    }

    pub(super) fn chunk_row_len(&self) -> usize {
        (self.chunk_width * self.chunk_samples * self.bits).div_ceil(8)
    }

    fn across(&self) -> usize {
        self.width.div_ceil(self.chunk_width)
    }

    fn down(&self) -> usize {
        self.height.div_ceil(self.chunk_height)
    }

    pub(super) fn chunk_count(&self) -> u64 {
        self.across() as u64 * self.down() as u64 * self.planes as u64
    }

    pub(super) fn chunks(&self) -> impl Iterator<Item = Chunk<'a>> {
        (0..self.chunk_count() as usize).map(|index| {
            let top = index / self.across() % self.down() * self.chunk_height;
            let rows = self.chunk_height.min(self.height - top);
            let len = match self.codec {
                // Ignore the stored byte count, which encoders get wrong more often than the data.
                Codec::None => rows.saturating_mul(self.chunk_row_len()),
                _ => self.byte_counts.get(index).unwrap_or(usize::MAX),
            };
            let rest = self.offsets.get(index).and_then(|offset| self.file.get(offset..)).unwrap_or_default();
            Chunk {
                stored: &rest[..len.min(rest.len())],
                plane: index / (self.across() * self.down()),
                left: index % self.across() * self.chunk_width,
                top,
                rows,
            }
        })
    }
}
