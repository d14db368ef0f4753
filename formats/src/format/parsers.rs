//! Macros that declare the formats' `Parser` types.

/// Declares the constructors, `open` and the trait implementations of a format's `Parser`. The struct must have a
/// `tokenizer` field and the inherent methods `with_memory`, `reset`, `step` and `current`. The last two implement
/// `advance` and `event`.
macro_rules! parser {
    ($format:ident) => {
        #[cfg(feature = "alloc")]
        impl Parser<'static> {
            /// A parser with memory from the heap and the default options.
            pub fn new() -> Self {
                Self::with_memory($crate::setup::Memory::new(), &$crate::setup::Options::default())
            }
        }

        #[cfg(feature = "alloc")]
        impl Default for Parser<'static> {
            fn default() -> Self {
                Self::new()
            }
        }

        /// Opens a file or an unpacked folder of this format, ready to read its main part.
        ///
        /// # Errors
        ///
        /// The errors of [`pulldoc::open`](crate::open), and [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported)
        /// if the document is of another format.
        #[cfg(feature = "std")]
        pub fn open(path: impl AsRef<std::path::Path>) -> Result<Reader, pulldoc_core::Error> {
            let package = $crate::format::paths::open_as($crate::format::Format::$format, path.as_ref())?;
            Ok(Reader::new(package, Parser::new()))
        }

        /// The reader of this format's events that [`open`] returns.
        #[cfg(feature = "std")]
        pub type Reader = pulldoc_core::Reader<
            $crate::container::Package<'static, $crate::container::Input>,
            Parser<'static>,
        >;

        impl<'m> $crate::format::PartParser<'m> for Parser<'m> {
            fn create(memory: $crate::setup::Memory<'m>, options: &$crate::setup::Options) -> Self {
                Self::with_memory(memory, options)
            }

            fn restart(&mut self) {
                self.reset();
            }
        }

        impl pulldoc_core::Parser for Parser<'_> {
            type Event<'a>
                = Event<'a>
            where
                Self: 'a;

            #[inline(always)]
            fn advance(&mut self) -> Result<pulldoc_core::Step, pulldoc_core::Error> {
                self.step()
            }

            #[inline(always)]
            fn event(&self) -> Event<'_> {
                self.current()
            }

            fn input_buffer(&mut self) -> &mut [u8] {
                self.tokenizer.input_buffer()
            }

            fn commit(&mut self, len: usize) {
                self.tokenizer.commit(len);
            }

            fn feed(&mut self, chunk: &[u8]) -> usize {
                self.tokenizer.feed(chunk)
            }

            fn finish(&mut self) {
                self.tokenizer.finish();
            }

            fn position(&mut self) -> pulldoc_core::Position {
                self.tokenizer.position()
            }
        }
    };
}
pub(crate) use parser;

/// Declares the whole `Parser` of an XML format that needs no state of its own. `DIALECT`, `Element` and `Event` must
/// be in scope.
///
/// With `base64 in Element if test`, that element's text becomes `Event::Base64` whenever its start tag passes `test`.
macro_rules! xml_parser {
    ($format:ident $(, base64 in $element:ident if $is_base64:expr)?) => {
        use pulldoc_core::Parser as _;
        use pulldoc_core::internal::XmlInternals as _;

        /// Turns one XML part into [`Event`]s. It does no I/O: see [`Parser`](crate::Parser).
        #[derive(Debug)]
        pub struct Parser<'m> {
            tokenizer: pulldoc_core::Tokenizer<'m>,
            base64: $crate::value::base64::Base64Tracker,
        }

        $crate::format::parsers::parser!($format);

        impl<'m> Parser<'m> {
            /// A parser that uses the window and the scratch buffer of `memory`.
            pub fn with_memory(memory: $crate::setup::Memory<'m>, options: &$crate::setup::Options) -> Self {
                let tokenizer = pulldoc_core::Tokenizer::from_buffers(memory.window, memory.scratch);
                Self {
                    tokenizer: tokenizer.with_options(DIALECT.tokenizer_options(options)),
                    base64: Default::default(),
                }
            }

            /// Resets the parser for another part, keeping its buffers.
            pub fn reset(&mut self) {
                self.tokenizer.reset();
                self.base64 = Default::default();
            }

            #[inline(always)]
            fn step(&mut self) -> Result<pulldoc_core::Step, pulldoc_core::Error> {
                let step = self.tokenizer.advance()?;
                $(if step == pulldoc_core::Step::Event
                    && (self.base64.is_active() || self.tokenizer.symbol() == Element::$element as u16)
                {
                    let is_base64: fn(&pulldoc_core::StartTag<'_>) -> bool = $is_base64;
                    self.base64.follow(&self.tokenizer, |tag| {
                        Element::of(tag.name()) == Element::$element && is_base64(tag)
                    });
                })?
                Ok(step)
            }

            #[inline(always)]
            fn current(&self) -> Event<'_> {
                match Event::from_token(self.tokenizer.event(), Element::of) {
                    $(Event::Text(text) if self.base64.is_active() => {
                        // An optional repetition in a macro must use one of its variables.
                        const _: Element = Element::$element;
                        Event::Base64(self.base64.piece(text))
                    })?
                    event => event,
                }
            }
        }
    };
}
pub(crate) use xml_parser;
