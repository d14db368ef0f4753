//! Bounds on what an input may cost.

/// The length above which a string that is written once and used often counts as expansion at each use.
pub const LONG_STRING: usize = 256;

/// The bounds that keep a hostile input cheap. Exceeding one is an [`Limit`](crate::ErrorKind::Limit) error.
///
/// The processing time that a document is allowed also grows with the ratios and floors of expansion and decompression.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use pulldoc_core::{ErrorKind, Limit, Reader, TokenizerOptions};
///
/// let mut options = TokenizerOptions::default();
/// options.limits.depth = 2;
/// let mut reader = Reader::from_str("<a><b><c/></b></a>").with_options(options);
/// reader.next_event()?;
/// assert_eq!(reader.skip_element().unwrap_err().kind(), ErrorKind::Limit(Limit::Depth));
/// # }
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Elements open at once. Default 1,024.
    pub depth: usize,
    /// Bytes in one tag or DTD declaration. Default 16 MiB.
    pub tag_size: usize,
    /// Attributes on one tag. Default 4,096.
    pub attributes: usize,
    /// Namespace bindings in scope. Default 1,024.
    pub namespaces: usize,
    /// Bytes that the scratch buffer, or the content buffer, may grow to. Default 256 MiB.
    ///
    /// It also bounds a document's memory as a whole: those buffers and a writer's may together take this much plus 32
    /// times the size of the file.
    pub scratch: usize,
    /// How much text may be generated, as a multiple of the input's size, by entities, `text:s`, repeated cells and the
    /// reuse of very long names. The input of a document is its file, before any decompression. Default 100.
    pub expansion: u32,
    /// Bytes of expansion that are allowed whatever the ratio. Default 64 MiB.
    pub expansion_floor: u64,
    /// How many times its compressed size a stream, or all the members of a zip, may inflate to. Default 200.
    pub decompression: u32,
    /// Inflated bytes that are allowed whatever the ratio. Default 128 MiB.
    pub decompression_floor: u64,
}

impl Limits {
    /// Whether `produced` bytes of expansion are allowed after `input` bytes.
    pub(crate) fn allows_expansion(&self, produced: u64, input: u64) -> bool {
        produced <= self.expansion_floor || produced <= input.saturating_mul(self.expansion.into())
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            depth: 1024,
            tag_size: 16 << 20,
            attributes: 4096,
            namespaces: 1024,
            scratch: 256 << 20,
            expansion: 100,
            expansion_floor: 64 << 20,
            decompression: 200,
            decompression_floor: 128 << 20,
        }
    }
}

/// Names the limit that was exceeded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::depth`].
    Depth,
    /// [`Limits::tag_size`].
    TagSize,
    /// [`Limits::attributes`].
    Attributes,
    /// [`Limits::namespaces`].
    Namespaces,
    /// [`Limits::scratch`].
    Scratch,
    /// [`Limits::expansion`].
    Expansion,
    /// [`Limits::decompression`].
    Decompression,
    /// Entities nest at most 64 deep.
    EntityDepth,
}

impl Limit {
    pub(crate) const fn message(self) -> &'static str {
        match self {
            Self::Depth => "element depth limit exceeded",
            Self::TagSize => "tag size limit exceeded",
            Self::Attributes => "limit on attributes of one tag exceeded",
            Self::Namespaces => "limit on namespace bindings exceeded",
            Self::Scratch => "scratch space limit exceeded",
            Self::Expansion => "expansion limit exceeded",
            Self::Decompression => "decompression limit exceeded",
            Self::EntityDepth => "entity depth limit exceeded",
        }
    }
}
