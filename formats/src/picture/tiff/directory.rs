//! Reads the first image file directory (IFD) of a classic TIFF or a BigTIFF.

/// The values of one tag. Their bytes have been checked to lie within the file.
#[derive(Clone, Copy, Default)]
pub(super) struct TagValues<'a> {
    pub(super) bytes: &'a [u8],
    /// The size of one value in bytes, or 0 if there are no values.
    size: usize,
    is_big_endian: bool,
}

impl<'a> TagValues<'a> {
    pub(super) fn len(&self) -> usize {
        self.bytes.len().checked_div(self.size).unwrap_or(0)
    }

    pub(super) fn get(&self, index: usize) -> Option<usize> {
        (index < self.len()).then(|| number(self.bytes, index * self.size, self.size, self.is_big_endian))?
    }

    pub(super) fn iter(self) -> impl Iterator<Item = usize> + 'a {
        (0..self.len()).filter_map(move |index| self.get(index))
    }
}

/// Reads an unsigned integer of `size` bytes, saturating at `usize::MAX`.
fn number(bytes: &[u8], at: usize, size: usize, is_big_endian: bool) -> Option<usize> {
    let field = bytes.get(at..)?.get(..size)?.iter();
    let add = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
    let number = if is_big_endian { field.fold(0, add) } else { field.rev().fold(0, add) };
    Some(usize::try_from(number).unwrap_or(usize::MAX))
}

pub(super) struct Ifd<'a> {
    file: &'a [u8],
    entries: &'a [u8],
    /// The size of an entry's offset, count and inline value: 4 bytes, or 8 in BigTIFF.
    word: usize,
    pub(super) is_big_endian: bool,
}

impl<'a> Ifd<'a> {
    pub(super) fn first(file: &'a [u8]) -> Option<Self> {
        const BIG_TIFF: usize = 43;
        let is_big_endian = file.starts_with(b"MM");
        let read = |at, size| number(file, at, size, is_big_endian);
        let (word, count_size) = if read(2, 2)? == BIG_TIFF { (8, 8) } else { (4, 2) };
        let start = read(word, word)?;
        let count = u16::try_from(read(start, count_size)?).ok()?;
        let entries = file.get(start + count_size..)?.get(..usize::from(count) * (4 + 2 * word))?;
        Some(Self { file, entries, word, is_big_endian })
    }

    /// A tag's values. There are none if the tag is missing, truncated or not of an integer type.
    pub(super) fn values(&self, tag: TiffTag) -> TagValues<'a> {
        self.find(tag).unwrap_or_default()
    }

    pub(super) fn number(&self, tag: TiffTag) -> Option<usize> {
        self.values(tag).get(0)
    }

    fn find(&self, tag: TiffTag) -> Option<TagValues<'a>> {
        let Self { word, is_big_endian, .. } = *self;
        let read = |entry, at, size| number(entry, at, size, is_big_endian);
        let mut entries = self.entries.chunks_exact(4 + 2 * word);
        let entry = entries.find(|entry| read(entry, 0, 2) == Some(tag as usize))?;
        // BYTE and UNDEFINED, SHORT, LONG, and LONG8, with their signed forms.
        let size = match read(entry, 2, 2)? {
            1 | 6 | 7 => 1,
            3 | 8 => 2,
            4 | 9 => 4,
            16 | 17 => 8,
            _ => return None,
        };
        let len = read(entry, 4, word)?.checked_mul(size)?;
        let from =
            if len <= word { &entry[4 + word..] } else { self.file.get(read(entry, 4 + word, word)?..)? };
        Some(TagValues { bytes: from.get(..len)?, size, is_big_endian })
    }
}

/// The tags that are read, under their names in TIFF 6.0.
#[derive(Clone, Copy)]
pub(super) enum TiffTag {
    ImageWidth = 256,
    ImageLength = 257,
    BitsPerSample = 258,
    Compression = 259,
    PhotometricInterpretation = 262,
    FillOrder = 266,
    StripOffsets = 273,
    Orientation = 274,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripByteCounts = 279,
    PlanarConfiguration = 284,
    T4Options = 292,
    Predictor = 317,
    ColorMap = 320,
    TileWidth = 322,
    TileLength = 323,
    TileOffsets = 324,
    TileByteCounts = 325,
    ExtraSamples = 338,
    SampleFormat = 339,
    JpegTables = 347,
}
