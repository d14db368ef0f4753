//! Generated XML of three everyday kinds that the corpus lacks.

/// Prose that never repeats, so that the processor cannot learn its branches. It is the same on every run.
struct Prose {
    state: u64,
}

impl Prose {
    fn new() -> Self {
        Self { state: 0x7469_6465 }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state =
            self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }

    fn word(&mut self) -> &'static str {
        const WORDS: [&str; 16] = [
            "a",
            "of",
            "the",
            "and",
            "ebb",
            "tide",
            "buoy",
            "water",
            "chart",
            "fjärd",
            "harbour",
            "current",
            "estuary",
            "sounding",
            "lighthouse",
            "navigation",
        ];
        WORDS[self.below(WORDS.len())]
    }

    /// From one to `most` words.
    fn words(&mut self, most: usize) -> String {
        (0..=self.below(most)).map(|_| self.word()).collect::<Vec<_>>().join(" ")
    }

    /// From one to `most` parts.
    fn some(&mut self, most: usize, part: impl Fn(&mut Self) -> String) -> String {
        (0..=self.below(most)).map(|_| part(self)).collect()
    }
}

fn document(head: &str, item: impl Fn(&mut Prose, usize) -> String, tail: &str) -> String {
    let mut prose = Prose::new();
    let items: String = (0..1200).map(|number| item(&mut prose, number)).collect();
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{head}\n{items}{tail}\n")
}

/// A podcast's feed, with its titles and its HTML in CDATA sections.
pub(crate) fn feed() -> String {
    let paragraph = |prose: &mut Prose| {
        format!(
            "<p>{} <a href=\"https://example.org/{}\">{}</a> &amp; {} [{}]</p>\n",
            prose.words(30),
            prose.word(),
            prose.words(3),
            prose.words(12),
            prose.below(9)
        )
    };
    let item = |prose: &mut Prose, number| {
        format!(
            r#"    <item>
      <title><![CDATA[{title}]]></title>
      <link>https://example.org/episodes/{number}?from=feed&amp;format=audio</link>
      <guid isPermaLink="false"><![CDATA[episode-{number}]]></guid>
      <pod:author><![CDATA[{author}]]></pod:author>
{categories}      <description><![CDATA[{summary}]]></description>
      <pod:notes><![CDATA[{notes}]]></pod:notes>
      <enclosure url="https://example.org/{number}.mp3" length="{length}" type="audio/mpeg"/>
    </item>
"#,
            title = prose.words(9),
            author = prose.words(3),
            categories =
                prose.some(3, |prose| format!("      <category><![CDATA[{}]]></category>\n", prose.word())),
            summary = prose.words(50),
            notes = prose.some(5, paragraph),
            length = prose.below(90_000_000),
        )
    };
    document(
        "<rss version=\"2.0\" xmlns:pod=\"urn:example:podcast\">\n  <channel>",
        item,
        "  </channel>\n</rss>",
    )
}

/// A catalogue whose records each declare their namespaces, on two levels.
pub(crate) fn records() -> String {
    let record = |prose: &mut Prose, number| {
        format!(
            r#"  <record xmlns="urn:example:harvest:2.0">
    <header><identifier>item:{number}</identifier><datestamp>{year}-04-17</datestamp></header>
    <cat:entry xmlns:cat="urn:example:catalogue:2.0" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:example:catalogue:2.0 entry.xsd">
      <dc:title xml:lang="en">{title}</dc:title>
      <dc:creator>{creator}</dc:creator>
{subjects}      <dc:date xsi:type="year">{year}</dc:date>
    </cat:entry>
  </record>
"#,
            year = 1900 + prose.below(120),
            title = prose.words(10),
            creator = prose.words(3),
            subjects = prose.some(3, |prose| format!("      <dc:subject>{}</dc:subject>\n", prose.words(3))),
        )
    };
    document("<catalogue>", record, "</catalogue>")
}

/// An XSLT stylesheet as Windows saves it, with comments, and references in its values.
pub(crate) fn stylesheet() -> String {
    let instruction = |prose: &mut Prose| {
        let word = prose.word();
        match prose.below(6) {
            0 => format!("    <!-- {} -->\n", prose.words(10)),
            1 => format!("    <xsl:value-of select=\"concat(@{word}, '&#160;', &quot;'&quot;)\"/>\n"),
            2 => format!(
                "    <xsl:variable name=\"{word}\"\n                  select=\"ancestor::{word}[1]/@id\"/>\n"
            ),
            3 => format!("    <div class=\"{word}\"><xsl:apply-templates/></div>\n"),
            4 => format!("    <xsl:text>{}&#10;</xsl:text>\n", prose.words(4)),
            _ => format!(
                "    <xsl:if test=\"count({word}) &gt; 1 and\n                  position() &lt; last()\">\n      \
                 <xsl:call-template name=\"{word}\"/>\n    </xsl:if>\n"
            ),
        }
    };
    let template = |prose: &mut Prose, number| {
        format!(
            "  <!--\n{}  -->\n  <xsl:template match=\"{}\" mode=\"m{number}\">\n{}  </xsl:template>\n\n",
            prose.some(3, |prose| format!("    {}\n", prose.words(12))),
            prose.word(),
            prose.some(12, instruction)
        )
    };
    let head = "<xsl:stylesheet version=\"1.0\" xmlns:xsl=\"http://www.w3.org/1999/XSL/Transform\">";
    document(head, template, "</xsl:stylesheet>").replace('\n', "\r\n")
}
