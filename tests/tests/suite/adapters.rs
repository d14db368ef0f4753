use std::io::Cursor;

use pulldoc::xml::{AsyncReader, AsyncSource, EmbeddedIo, Token, Tokenizer};
#[cfg(feature = "full")]
use pulldoc::xml::{SendSource, Sendable, Tokio};
#[cfg(feature = "full")]
use pulldoc::{ErrorKind, Io};
use pulldoc::{Options, Reader, Source};
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{read, samples};
use tokio::io::AsyncWriteExt;

const NAMES: [&str; 5] = ["log", "entry", "em", "n:é", "empty"];

fn name(token: Token<'_>) -> Option<String> {
    if let Token::Start(tag) = token { Some(tag.name().to_string()) } else { None }
}

fn names(source: impl Source) -> Vec<String> {
    let mut reader = Reader::new(source, Tokenizer::new());
    std::iter::from_fn(|| reader.next_event().unwrap().map(name)).flatten().collect()
}

async fn awaited_names(source: impl AsyncSource) -> Vec<String> {
    let mut reader = AsyncReader::new(source, Tokenizer::new());
    let mut names = Vec::new();
    while let Some(token) = reader.next_event().await.unwrap() {
        names.extend(name(token));
    }
    names
}

#[test]
fn embedded_sources_give_the_tokens_of_a_slice() {
    let expected = names(samples::READABLE_XML);
    assert_eq!(names(EmbeddedIo(samples::READABLE_XML)), expected);
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    assert_eq!(runtime.block_on(awaited_names(EmbeddedIo(samples::READABLE_XML))), expected);
}

#[cfg(feature = "full")]
#[test]
fn blocking_sources() {
    assert_eq!(
        [names(samples::XML), names(Io(Cursor::new(samples::XML))), names(EmbeddedIo(samples::XML))],
        [NAMES; 3]
    );
}

#[cfg(feature = "full")]
#[test]
fn awaited_sources() {
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(async {
        assert_eq!(awaited_names(EmbeddedIo(samples::XML)).await, NAMES);
        let (mut sender, receiver) = tokio::io::duplex(7);
        // Spawning also shows that the future can move between threads.
        let reading = tokio::spawn(awaited_names(Tokio(receiver)));
        sender.write_all(samples::XML).await.unwrap();
        drop(sender);
        assert_eq!(reading.await.unwrap(), NAMES);
    });
}

#[cfg(feature = "full")]
#[test]
fn generic_code_can_spawn_a_reader() {
    fn spawn_names(source: impl SendSource + 'static) -> tokio::task::JoinHandle<Vec<String>> {
        tokio::spawn(awaited_names(Sendable(source)))
    }
    fn spawn_text<R: tokio::io::AsyncRead + Unpin + Send + 'static>(
        read: R,
    ) -> tokio::task::JoinHandle<String> {
        tokio::spawn(async {
            let mut reader = AsyncReader::from_tokio(read);
            reader.next_event().await.unwrap();
            reader.read_text().await.unwrap()
        })
    }
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(async {
        assert_eq!(spawn_names(Tokio(samples::XML)).await.unwrap(), NAMES);
        assert_eq!(spawn_text(&b"<a>b</a>"[..]).await.unwrap(), "b");
    });
}

/// A card that can only seek and read.
struct Card(Cursor<&'static [u8]>);

impl embedded_io::ErrorType for Card {
    type Error = std::io::Error;
}

impl embedded_io::Read for Card {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        std::io::Read::read(&mut self.0, buffer)
    }
}

impl embedded_io::Seek for Card {
    fn seek(&mut self, to: embedded_io::SeekFrom) -> std::io::Result<u64> {
        std::io::Seek::seek(&mut self.0, to.into())
    }
}

#[test]
fn a_zip_on_a_card() {
    let bytes = samples::LIBREOFFICE_ODT;
    let options = Options::default();
    assert_eq!(read::events(EmbeddedIo(Card(Cursor::new(bytes))), &options), read::events(bytes, &options));
}

#[cfg(feature = "full")]
#[test]
fn a_failing_source_gives_a_located_error() {
    struct Failing;
    impl std::io::Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::Error::other("cable cut"))
        }
    }
    let mut reader = Reader::new(Io(std::io::Read::chain(&b"<a>\nbc"[..], Failing)), Tokenizer::new());
    let error = std::iter::repeat_with(|| reader.next_event().err()).flatten().next().unwrap();
    assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::Io, "2:3: cannot read: cable cut"));
}

#[cfg(feature = "full")]
#[test]
fn an_io_error_keeps_its_kind_there_and_back() {
    use std::io::{Error, ErrorKind::*};

    for kind in [NotFound, TimedOut, WouldBlock, OutOfMemory, Other] {
        let ours = pulldoc::Error::from(Error::new(kind, "cable cut"));
        assert_eq!((ours.io_kind(), ours.raw_os_error()), (Some(kind), None));
        assert_eq!(Error::from(ours).kind(), kind);
    }
    let folder = tempfile::tempdir().unwrap();
    let missing = folder.path().join("missing");
    for error in [Reader::open(&missing).unwrap_err(), pulldoc::open(&missing).unwrap_err()] {
        assert!(error.raw_os_error().is_some());
        assert_eq!(Error::from(error).kind(), NotFound);
    }
}

#[cfg(feature = "full")]
#[test]
fn bad_input_converts_to_an_io_error() {
    fn read(xml: &str) -> std::io::Result<String> {
        let mut reader = Reader::from_str(xml);
        reader.next_event()?;
        Ok(reader.read_text()?)
    }
    assert_eq!(read("<a>").unwrap_err().kind(), std::io::ErrorKind::UnexpectedEof);
    let error = read("<a></b>").unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::InvalidData);
    let inner = error.downcast::<pulldoc::Error>().unwrap();
    assert_eq!((inner.kind(), inner.io_kind()), (ErrorKind::MismatchedEndTag, None));
}
