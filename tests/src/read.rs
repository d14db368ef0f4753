//! Reading a document into something that can be compared.

use pulldoc::container::ReadAt;
use pulldoc::nodes::Numbering;
#[cfg(feature = "full")]
use pulldoc::write::{Html, Markdown};
use pulldoc::write::{JsonToken, Text, Writer};
use pulldoc::xml::{Token, TokenChecker};
use pulldoc::{
    Document, Error, ErrorKind, Event, EventChecker, FormatReader, Memory, Options, Parser, Source, Step,
    Tag, TagEnd,
};
use serde_json::{Value, json};

use crate::memory::{Buffers, Lent};

/// Gives at most this many bytes a read, taking the sizes in turn.
#[derive(Debug)]
pub struct Trickle<'a> {
    bytes: &'a [u8],
    sizes: &'a [usize],
    reads: usize,
}

impl<'a> Trickle<'a> {
    /// No size may be 0.
    pub fn new(bytes: &'a [u8], sizes: &'a [usize]) -> Self {
        Self { bytes, sizes, reads: 0 }
    }

    fn next_len(&mut self, room: usize) -> usize {
        self.reads += 1;
        self.sizes[(self.reads - 1) % self.sizes.len()].min(room)
    }
}

impl Source for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let len = self.next_len(buffer.len());
        self.bytes.read(&mut buffer[..len])
    }
}

impl ReadAt for Trickle<'_> {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        let len = self.next_len(buffer.len());
        self.bytes.read_at(offset, &mut buffer[..len])
    }

    fn size(&mut self) -> Result<u64, Error> {
        self.bytes.size()
    }
}

/// Events as JSON, with neighbouring pieces of text joined, and how the reading ended.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    /// The events.
    pub events: Vec<Value>,
    /// The error, if there was one.
    pub error: Option<Error>,
}

impl Trace {
    fn push(&mut self, event: Value) {
        let is_piece = ["text", "base64", "cdata", "xml_comment", "xml_instruction_data"]
            .iter()
            .any(|name| event["event"] == *name);
        match self.events.last_mut() {
            Some(last) if is_piece && last["event"] == event["event"] && last["is_last"] != true => {
                if let (Value::String(text), Some(more)) = (&mut last["text"], event["text"].as_str()) {
                    text.push_str(more);
                }
                event.get("is_last").into_iter().for_each(|is_last| last["is_last"] = is_last.clone());
            }
            _ => self.events.push(event),
        }
    }

    /// The trace without the events of these names, and with the text around them joined.
    pub fn without(self, names: &[&str]) -> Self {
        let mut kept = Self { events: Vec::new(), error: self.error };
        let is_kept = |event: &Value| !names.iter().any(|name| event["event"] == *name);
        self.events.into_iter().filter(is_kept).for_each(|event| kept.push(event));
        kept
    }

    /// The trace without its layout and its pages.
    pub fn without_layout(self) -> Self {
        let mut trace =
            self.without(&["new_page", "page_layout", "frame_layout", "table_layout", "column_layout"]);
        trace
            .events
            .iter_mut()
            .filter_map(Value::as_object_mut)
            .for_each(|event| _ = event.shift_remove("layout"));
        trace
    }

    /// The events with this name.
    pub fn named(&self, name: &str) -> Vec<&Value> {
        self.events.iter().filter(|event| event["event"] == name).collect()
    }

    /// One field of the events with this name that have it.
    pub fn fields(&self, name: &str, field: &str) -> Value {
        self.named(name).into_iter().filter_map(|event| event.get(field).cloned()).collect()
    }
}

/// The tokens of either tokenizer, fed in chunks of these sizes, with the position of each tag. Panics if an
/// invariant is broken.
pub fn tokens<P>(
    mut tokenizer: P,
    borrow: for<'a> fn(&'a P) -> Token<'a>,
    bytes: &[u8],
    sizes: &[usize],
) -> Trace
where
    P: Parser,
{
    let mut trace = Trace::default();
    let mut source = Trickle::new(bytes, sizes);
    let mut checker = TokenChecker::new(bytes.len());
    loop {
        match tokenizer.advance() {
            Ok(Step::Event) => {
                let position = tokenizer.position();
                let token = borrow(&tokenizer);
                checker.check(&token).and_then(|()| checker.check_position(position)).unwrap();
                let mut event = json!(JsonToken(token));
                if let Token::Start(tag) = token {
                    event["at"] = json!([position.offset, position.line, position.column]);
                    event["namespaces"] =
                        tag.attributes().map(|attribute| attribute.name.namespace()).collect();
                }
                trace.push(event);
            }
            Ok(Step::NeedInput) => match source.read(tokenizer.input_buffer()).unwrap() {
                0 => tokenizer.finish(),
                len => tokenizer.commit(len),
            },
            Ok(Step::Finished) => return checker.finish().map(|()| trace).unwrap(),
            Err(error) => return Trace { error: Some(error), ..trace },
        }
    }
}

/// The XML tokens of `bytes`, fed in chunks of these sizes.
pub fn xml(bytes: &[u8], options: pulldoc::xml::TokenizerOptions, sizes: &[usize]) -> Trace {
    tokens(Buffers::default().tokenizer().with_options(options), |tokenizer| tokenizer.event(), bytes, sizes)
}

/// The format events of a document.
pub fn format_events(source: impl ReadAt, options: &Options) -> Trace {
    let mut trace = Trace::default();
    let read =
        FormatReader::with_memory(source, Buffers::default().memory(), options).and_then(|mut reader| {
            while let Some(event) = reader.next_event()? {
                trace.push(json!(event));
            }
            Ok(())
        });
    Trace { error: read.err(), ..trace }
}

/// Shows each document event to `visit`. Panics if an invariant is broken.
pub fn visit(
    document: &mut Document<'_, impl ReadAt>,
    mut visit: impl FnMut(&Event<'_>),
) -> Result<(), Error> {
    let mut checker = EventChecker::new();
    while let Some(event) = document.next_event()? {
        checker.check(&event).unwrap_or_else(|violation| panic!("{violation}: {event:?}"));
        visit(&event);
    }
    checker.finish().unwrap();
    Ok(())
}

/// The remaining document events of an open document.
pub fn trace(document: &mut Document<'_, impl ReadAt>) -> Trace {
    let mut trace = Trace::default();
    let error = visit(document, |event| trace.push(json!(event))).err();
    Trace { error, ..trace }
}

/// The document events of a document.
pub fn events(source: impl ReadAt, options: &Options) -> Trace {
    let mut buffers = Buffers::default();
    match Document::with_memory(source, buffers.memory(), options) {
        Ok(mut document) => trace(&mut document),
        Err(error) => Trace { events: Vec::new(), error: Some(error) },
    }
}

/// Writes a document, and returns how the reading ended.
pub fn write(bytes: &[u8], options: &Options, mut writer: impl Writer) -> Result<(), Error> {
    let read = visit(&mut Document::with_memory(bytes, Buffers::default().memory(), options)?, |event| {
        writer.write(event).unwrap()
    });
    writer.finish().unwrap();
    read
}

/// The text that can be read, and how the reading ended.
pub fn try_text(bytes: &[u8], options: &Options) -> (String, Result<(), Error>) {
    let mut text = String::new();
    let read = write(bytes, options, Text::new(&mut text));
    (text, read)
}

/// Panics unless asking for words alone gives the text and the ending that leaving out inline tags does.
#[track_caller]
pub fn check_words(bytes: &[u8], options: &Options) {
    let mut options = *options;
    options.inline_tags = false;
    let whole = try_text(bytes, &options);
    options.words_only = true;
    let words = try_text(bytes, &options);
    // A reading of words alone does less work, so it may reach a limit later or never.
    if !whole.1.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::Limit(_))) {
        assert_eq!(words, whole, "{}", String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(600)..]));
    }
}

/// These options with layout, if this build has it.
pub fn with_layout(#[allow(unused_mut, reason = "without the feature")] mut options: Options) -> Options {
    #[cfg(feature = "layout")]
    {
        options.layout = true;
    }
    options
}

/// Panics unless asking for layout leaves the other events as they are.
#[track_caller]
pub fn check_layout(bytes: &[u8], options: &Options) {
    // Bytes come in pieces as text does, and a warning may come a little ahead of its place.
    let [plain, laid_out] = [*options, with_layout(*options)]
        .map(|options| events(bytes, &options).without(&["bytes", "warning"]));
    // Layout takes memory and work, so it may reach a limit sooner.
    if !laid_out
        .error
        .as_ref()
        .is_some_and(|error| matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::OutOfMemory(_)))
    {
        assert_eq!(laid_out.without_layout(), plain);
    }
}

/// The text in lent buffers of these sizes, if they suffice.
pub fn lent_text(bytes: &[u8], sizes: Sizes, options: &Options) -> Result<String, Error> {
    let mut text = String::new();
    sizes.lend(|memory| {
        Text::new(&mut text).write_document(&mut Document::with_memory(bytes, memory, options)?)
    })?;
    Ok(text)
}

/// The lengths of the buffers to lend.
#[derive(Clone, Copy, Debug)]
pub struct Sizes([usize; 4]);

impl Sizes {
    /// From window, scratch, content and LZW table in KiB.
    pub fn in_kibibytes(sizes: [usize; 4]) -> Self {
        Self(sizes)
    }

    /// Runs `work` with such buffers, and memory to inflate in.
    pub fn lend<T>(self, work: impl FnOnce(Memory<'_>) -> T) -> T {
        work(Lent::new(self.0).memory())
    }
}

/// The text of a sound document, with the default options changed by `change`.
pub fn text_with(bytes: &[u8], change: impl FnOnce(&mut Options)) -> String {
    let mut options = Options::default();
    change(&mut options);
    check_words(bytes, &options);
    if cfg!(feature = "layout") && bytes.len() < 64 << 10 {
        check_layout(bytes, &options);
    }
    let (text, read) = try_text(bytes, &options);
    read.map(|()| text).unwrap()
}

/// The visible text of a sound document.
pub fn text(bytes: &[u8]) -> String {
    text_with(bytes, |_| {})
}

/// The text of a sound document, with labels.
pub fn labelled_text(bytes: &[u8]) -> String {
    let mut text = String::new();
    write(bytes, &Options::default(), Text::new(&mut text).with_labels(true)).map(|()| text).unwrap()
}

/// The options that the `html` command reads with.
pub fn rich_options() -> Options {
    let mut options = Options::default();
    options.formulas = true;
    options.generated_lists = true;
    options.resources = true;
    with_layout(options)
}

/// The Markdown of a sound document.
#[cfg(feature = "full")]
pub fn markdown(bytes: &[u8]) -> String {
    let mut markdown = String::new();
    write(bytes, &rich_options(), Markdown::new(&mut markdown)).map(|()| markdown).unwrap()
}

/// The HTML of a sound document.
#[cfg(feature = "full")]
pub fn html(bytes: &[u8]) -> String {
    let mut html = String::new();
    write(bytes, &rich_options(), Html::new(&mut html)).map(|()| html).unwrap()
}

/// The Markdown of a sound document, without HTML.
#[cfg(feature = "full")]
pub fn pure_markdown(bytes: &[u8]) -> String {
    let mut markdown = String::new();
    write(bytes, &rich_options(), Markdown::new(&mut markdown).with_html(false)).map(|()| markdown).unwrap()
}

/// The text that a page shows of a sound document, but for bullets, note marks, formulas and ruby text. A word after a
/// formula is set apart from it.
pub fn shown_text(bytes: &[u8]) -> String {
    let mut text = String::new();
    let mut lists = Vec::new();
    let mut muted = 0;
    let mut follows_formula = false;
    let mut buffers = Buffers::default();
    let mut document = Document::with_memory(bytes, buffers.memory(), &rich_options()).unwrap();
    visit(&mut document, |event| match event {
        Event::Start(Tag::Formula(_) | Tag::RubyText) => muted += 1,
        Event::End(kind @ (TagEnd::Formula | TagEnd::RubyText)) => {
            muted -= 1;
            follows_formula = *kind == TagEnd::Formula;
        }
        Event::Text(piece) | Event::Generated(piece) if muted == 0 => {
            if std::mem::take(&mut follows_formula) && piece.starts_with(char::is_alphanumeric) {
                text.push(' ');
            }
            text.extend(piece.chars().filter(|letter| !letter.is_control() || letter.is_whitespace()))
        }
        Event::Checkbox(is_checked) => text.push(if *is_checked { '☒' } else { '☐' }),
        Event::Start(Tag::List(list)) => lists.push(list.numbering()),
        Event::End(TagEnd::List) => _ = lists.pop(),
        Event::Start(Tag::Item(item)) if lists.last() != Some(&Numbering::Bullet) => {
            text.extend([item.label().unwrap_or_default(), " "])
        }
        Event::Start(Tag::Item(item)) => text.extend(
            item.label()
                .filter(|label| label.contains(['☑', '☒', '✓', '✔', '✗', '✘']))
                .map(|tick| format!("{tick} ")),
        ),
        Event::Start(Tag::Heading(heading)) => text.extend([heading.label().unwrap_or_default(), " "]),
        Event::End(kind) if kind.is_paragraph() => text.push('\n'),
        Event::LineBreak | Event::PageBreak => text.push('\n'),
        _ => {}
    })
    .unwrap();
    text
}
