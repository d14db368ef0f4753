//! Each format's text-bearing markup in every nesting, whether its specification allows that or not. The events
//! must be well formed, and no word may go missing without a warning.

#[cfg(feature = "full")]
use pulldoc::write::{Html, Markdown};
use pulldoc::write::{Text, Writer};
use pulldoc::{Document, ErrorKind, Event, Options};
use pulldoc_tests::memory::Buffers;
use pulldoc_tests::{generate, read};

/// `parts` inside one another, but for a break at `split`, with a numbered word at every place.
fn arranged(parts: &[&str], split: usize) -> (String, usize) {
    let chain = |parts: &[&str]| {
        parts.iter().rev().fold(String::from("@"), |inner, part| format!("@{}@", part.replace('*', &inner)))
    };
    let marked =
        chain(&parts[..split]) + &if split < parts.len() { chain(&parts[split..]) } else { String::new() };
    let pieces: Vec<_> = marked.split('@').collect();
    let numbered = pieces.iter().enumerate().skip(1).map(|(number, piece)| format!("w{number}x{piece}"));
    (numbered.collect(), pieces.len() - 1)
}

/// Whether the document was read without a warning of stray text. If so, panics unless every writer gives each word.
fn is_kept(bytes: &[u8], words: usize) -> bool {
    read::check_words(bytes, &Options::default());
    let mut buffers = Buffers::default();
    let mut document = Document::with_memory(bytes, buffers.memory(), &Options::everything()).unwrap();
    let mut outputs = [const { String::new() }; 3];
    let [text, _markdown, _page] = &mut outputs;
    let mut has_warned = false;
    let mut writers: Vec<Box<dyn Writer>> = vec![
        Box::new(Text::new(text)),
        #[cfg(feature = "full")]
        Box::new(Markdown::new(_markdown)),
        #[cfg(feature = "full")]
        Box::new(Html::new(_page)),
    ];
    let read = read::visit(&mut document, |event| {
        has_warned |= matches!(event, Event::Warning(warning) if warning.kind() == ErrorKind::OutsideRoot);
        writers.iter_mut().for_each(|writer| writer.write(event).unwrap());
    });
    read.unwrap();
    let written = writers.into_iter().map(|mut writer| writer.finish().unwrap()).count();
    for output in &outputs[..written] {
        let lost = (1..=words).find(|number| !has_warned && !output.contains(&format!("w{number}x")));
        assert_eq!(lost, None, "{}", String::from_utf8_lossy(bytes));
    }
    !has_warned
}

fn keeps_the_words(documents: impl Iterator<Item = (Vec<u8>, usize)>) {
    let kept: Vec<_> = documents.map(|(bytes, words)| is_kept(&bytes, words)).collect();
    let warned = kept.iter().filter(|&&is_kept| !is_kept).count();
    assert!(warned < kept.len() / 2, "warnings excuse {warned} of {}", kept.len());
}

/// Every sequence of `len` parts.
fn sequences<T: Copy>(parts: &[T], len: u32) -> impl Iterator<Item = Vec<T>> {
    (0..parts.len().pow(len))
        .map(move |number| (0..len).map(|at| parts[number / parts.len().pow(at) % parts.len()]).collect())
}

/// In a part, `*` is the place of the next.
fn nested(parts: &[&str], document: impl Fn(&str) -> Vec<u8>) {
    let bodies = sequences(parts, 3).flat_map(|chosen| (1..=3).map(move |split| arranged(&chosen, split)));
    keeps_the_words(bodies.map(|(body, words)| (document(&body), words)));
}

#[test]
fn in_odt() {
    let parts = [
        "<text:p>*</text:p>",
        "<text:h>*</text:h>",
        "<text:span>*</text:span>",
        "<text:a xlink:href='#a'>*</text:a>",
        "<text:list>*</text:list>",
        "<text:list-item>*</text:list-item>",
        "<text:numbered-paragraph>*</text:numbered-paragraph>",
        "<text:section>*</text:section>",
        "<table:table>*</table:table>",
        "<table:table-row table:number-rows-repeated='2'>*</table:table-row>",
        "<table:table-cell>*</table:table-cell>",
        "<table:covered-table-cell>*</table:covered-table-cell>",
        "<text:note>*</text:note>",
        "<text:note-body>*</text:note-body>",
        "<office:annotation>*</office:annotation>",
        "<draw:frame>*</draw:frame>",
        "<draw:frame><draw:text-box>*</draw:text-box></draw:frame>",
        "<draw:frame><draw:image xlink:href='a'>*</draw:image></draw:frame>",
        "<draw:rect>*</draw:rect>",
        "<text:ruby><text:ruby-base>*</text:ruby-base></text:ruby>",
        "<text:variable-set>*</text:variable-set>",
        "<unknown>*</unknown>",
    ];
    let namespaces = ["text", "table", "office", "drawing"].map(|name| {
        format!("xmlns:{}='urn:oasis:names:tc:opendocument:xmlns:{name}:1.0'", name.trim_end_matches("ing"))
    });
    let root =
        format!("<office:document {} xmlns:xlink='http://www.w3.org/1999/xlink'>", namespaces.join(" "));
    nested(&parts, |body| {
        format!("{root}<office:body><office:text>{body}</office:text></office:body></office:document>").into()
    });
}

#[test]
fn in_abiword() {
    let parts = [
        "<p>*</p>",
        "<p listid='1' level='2'>*</p>",
        "<p style='Plain Text'>*</p>",
        "<c props='font-weight:bold'>*</c>",
        "<c revision='-1'>*</c>",
        "<a href='#a'>*</a>",
        "<section type='header'>*</section>",
        "<table>*</table>",
        "<table><cell><p>*</p></cell></table>",
        "<cell>*</cell>",
        "<frame><p>*</p></frame>",
        "<foot><p>*</p></foot>",
        "<endnote>*</endnote>",
        "<annotate><p>*</p></annotate>",
        "<unknown>*</unknown>",
    ];
    nested(&parts, |body| generate::abiword(&format!("<p>{body}</p>")));
}

#[test]
fn in_sdl() {
    let parts = [
        "<P>*</P>",
        "<P TYPE=LINED>*</P>",
        "<HEAD>*</HEAD>",
        "<HEAD CLASS=CAPTION>*</HEAD>",
        "<BLOCK ID=B>*</BLOCK>",
        "<FORM>*</FORM>",
        "<FORM><FDATA>*</FDATA><FROWVEC CELLS='B C'></FORM>",
        "<FORM CLASS=LIST SSI=ORDER><FDATA><BLOCK ID=C>*</BLOCK></FDATA><FROWVEC CELLS='B C'></FORM>",
        "<KEY CLASS=EMPH>*</KEY>",
        "<LINK RID=A>*</LINK>",
        "<IF><ELSE>*</ELSE></IF>",
        "<SNREF><REFITEM RID=G>*</REFITEM></SNREF>",
        "<UNKNOWN>*</UNKNOWN>",
    ];
    nested(&parts, |body| generate::sdl("ISO-8859-1", body.as_bytes()));
}

#[test]
fn in_sdxml() {
    let parts = [
        "<paragraph>*</paragraph>",
        "<paragraph stylename='bullet_1'><latest>*</latest></paragraph>",
        "<heading>*</heading>",
        "<p>*</p>",
        "<b>*</b>",
        "<a href='#a'>*</a>",
        "<del>*</del>",
        "<ol>*</ol>",
        "<li>*</li>",
        "<table>*</table>",
        "<tr>*</tr>",
        "<td>*</td>",
        "<caption>*</caption>",
        "<sidenote>*</sidenote>",
        "<image><caption>*</caption><source>a</source></image>",
        "<inline-formula data-tex='a'><caption>*</caption></inline-formula>",
        "<unknown>*</unknown>",
    ];
    nested(&parts, |body| format!("<smashdoc><document>{body}</document></smashdoc>").into());
    nested(&parts, |body| {
        format!("<smashdoc><attached-sections><paragraph>{body}</paragraph></attached-sections></smashdoc>")
            .into()
    });
}

#[test]
fn in_kword() {
    let anchor =
        |name| format!("<FORMAT id='6' pos='0' len='1'><ANCHOR type='frameset' instance='{name}'/></FORMAT>");
    let note = "<FORMAT id='4' pos='0' len='1'><VARIABLE><FOOTNOTE frameset='a'/></VARIABLE></FORMAT>";
    let formats = [String::new(), anchor("a"), anchor("b"), note.into()];
    let kinds = [
        "name='a'",
        "name='b'",
        "name='a' frameInfo='7'",
        "name='a' frameType='2'",
        "name='a' grpMgr='b'",
        "name='c' grpMgr='a'",
    ];
    let framesets: Vec<_> =
        kinds.iter().flat_map(|kind| formats.iter().map(move |format| (kind, format))).collect();
    keeps_the_words(sequences(&framesets, 3).map(|chosen| {
        let frameset = |((kind, format), number): (&(_, _), usize)| {
            let paragraph =
                format!("<PARAGRAPH><TEXT>#w{number}x</TEXT><FORMATS>{format}</FORMATS></PARAGRAPH>");
            format!("<FRAMESET {kind}><FRAME/>{paragraph}</FRAMESET>")
        };
        (generate::kword("", &chosen.iter().zip(1..).map(frameset).collect::<String>()), 3)
    }));
}
