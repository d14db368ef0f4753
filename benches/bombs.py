"""Reports the time and memory that a release build takes on hostile files of just under 1 MB.

    python3 benches/bombs.py target/release/pulldoc [NAME...]

Most of them inflate as far as the default limits allow, and many add another kind of growth to that.
"""

import bz2
import io
import math
import os
import random
import struct
import subprocess
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

MOST_SECONDS = 5
MOST_MIB = 512
FILE_SIZE = 999_000
INFLATED = 200 * FILE_SIZE
COMMANDS = ["text", "markdown", "markdown --no-html", "html", "batch", "batch --to markdown"]

GZIP = b"\x1f\x8b\x08\0\0\0\0\0\0\xff"
PREFIXES = {"o": "office", "t": "text", "b": "table", "d": "drawing", "s": "style", "f": "xsl-fo-compatible"}
NAMESPACES = "".join(
    f" xmlns:{k}='urn:oasis:names:tc:opendocument:xmlns:{v}:1.0'" for k, v in PREFIXES.items()
)
ODT = f"<o:document{NAMESPACES} xmlns:x='http://www.w3.org/1999/xlink' o:mimetype='opendocument.text'>"
TEXT = "<o:body><o:text>"
ABIWORD = "<abiword><section>"
KWORD = "<DOC mime='application/x-kword' syntaxVersion='3'><FRAMESETS><FRAMESET name='B'><FRAME/>"
# An anchor has the file read a third time.
ANCHOR = (
    "<PARAGRAPH><TEXT>#</TEXT><FORMATS><FORMAT id='6' pos='0' len='1'><ANCHOR type='frameset' instance='f'/>"
    "</FORMAT></FORMATS></PARAGRAPH></FRAMESET><FRAMESET name='f'><FRAME/>"
)
SDL = "<SDLDOC><VSTRUCT></VSTRUCT><VIRPAGE ID=A LEVEL=1>"
SDXML = "<smashdoc><document><ordered-sections>"
MATH = "<math xmlns='http://www.w3.org/1998/Math/MathML'>"
PICTURE = "<d:frame><d:image x:href='a.png'/></d:frame>"
FRAME = "<FRAME left='0' top='0' right='9' bottom='9'/>"

Pieces = Iterable[str]
Bomb = Callable[[], bytes]


def often(unit: str, size: int = INFLATED) -> list[str]:
    block = unit * max(1, (1 << 20) // len(unit))
    return [block] * max(1, size // len(block))


def each(count: int, make: Callable[[int], str]) -> str:
    return "".join(map(make, range(count)))


def noise(size: int) -> str:
    """A comment that compresses to about this size, and so earns a file its ratio."""
    return f"<!--{random.Random(0).randbytes(size * 7 // 8).hex()}-->"


def padded(pack: Callable[[str], bytes]) -> bytes:
    """What `pack` makes of as much noise as fits."""
    spare = FILE_SIZE - len(pack(""))
    while len(packed := pack(noise(max(spare, 0)))) > FILE_SIZE and spare > 0:
        spare -= len(packed) - FILE_SIZE + 1000
    return packed


def deflated(piece: str, known: dict[str, bytes]) -> bytes:
    if piece not in known:
        packer = zlib.compressobj(9, wbits=-15)
        known[piece] = packer.compress(piece.encode()) + packer.flush(zlib.Z_FULL_FLUSH)
    return known[piece]


def gzipped(head: str, *parts: str | Pieces) -> Bomb:
    """The noise follows `head`. The file is cut off at its end, which only the last read shows."""

    def make() -> bytes:
        known: dict[str, bytes] = {}
        pieces = (piece for part in parts for piece in ([part] if isinstance(part, str) else part))
        body = b"".join(deflated(piece, known) for piece in pieces)
        packed = padded(lambda comment: GZIP + deflated(head + comment, {}) + body)
        return packed[:FILE_SIZE]

    return make


def zipped(members: Callable[[], Iterable[tuple[str, str | bytes]]]) -> Bomb:
    def make() -> bytes:
        out = io.BytesIO()
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in members():
                archive.writestr(name, data)
        spare = FILE_SIZE - len(out.getvalue()) - 2000
        # First in the directory, so that it is read first.
        front = io.BytesIO()
        with zipfile.ZipFile(front, "w", zipfile.ZIP_DEFLATED) as archive, zipfile.ZipFile(out) as rest:
            archive.writestr("meta.xml", noise(max(spare, 0) * 19 // 20) + "<a/>")
            for member in rest.infolist():
                archive.writestr(member.filename, rest.read(member))
        return front.getvalue()

    return make


def laughs(root: str, text: str) -> str:
    """A prolog in which `&e6;` is a million times `text`."""
    levels = each(6, lambda level: f"<!ENTITY e{level + 1} '{f'&e{level};' * 10}'>")
    return f'<!DOCTYPE a [<!ENTITY e0 "{text}">{levels}]>{root}'


def attributes(count: int, name: str) -> str:
    """Empty ones, with a number in the place of `#`."""
    return each(count, lambda number: f" {name.replace('#', f'{number:03}')}=''")


def bindings(count: int, prefix: str) -> str:
    return each(count, lambda number: f" xmlns:{prefix}{number:03}='u{number}'")


def tar_header(name: str, size: int, kind: str, link: str = "") -> str:
    fields = f"{name:\0<124}{size:011o}\0{'':\0<12}{'':8}{kind}{link}".ljust(512, "\0")
    return f"{fields[:148]}{sum(fields.encode()):07o}\0{fields[156:]}"


def tarred(filler: str, last: str = "") -> Bomb:
    """Most of it is `filler`, which each look for a member goes over. The document's name comes twice."""

    def make() -> bytes:
        known: dict[str, bytes] = {}
        body = ODT + TEXT + "<t:p>a</t:p></o:text></o:body></o:document>"
        document = tar_header("content.xml", 1024, "0") + body.ljust(1024)
        rest = b"".join(
            deflated(piece, known) for piece in [*often(filler, INFLATED * 9 // 10), document * 2, last]
        )
        return padded(
            lambda comment: GZIP + deflated(tar_header("a", 1 << 21, "0") + comment.ljust(1 << 21), {}) + rest
        )

    return make


def tiff(data: bytes, width: int, height: int, tags: dict[int, list[int]]) -> bytes:
    """`data` lies at offset 8, and is one strip of bytes in deflate unless the tags say otherwise."""
    tags = {256: [width], 257: [height], 258: [8], 259: [8], 262: [1], 273: [8], 279: [len(data)]} | tags
    entries = b""
    for tag, values in sorted(tags.items()):
        entries += struct.pack("<HHII", tag, 4, len(values), 8 + len(data) if values[1:] else values[0])
        data += struct.pack(f"<{len(values)}I", *values) if values[1:] else b""
    return (
        b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags)) + entries + bytes(4)
    )


def tiled(data: bytes, side: int, across: int, compression: int, bits: int = 8) -> bytes:
    """A square picture whose tiles all have the same data."""
    count = across * across
    tags = {258: [bits], 259: [compression], 322: [side], 323: [side], 324: [8] * count}
    return tiff(data, side * across, side * across, tags | {325: [len(data)] * count})


def pictures(picture: Callable[[], bytes], count: int) -> Bomb:
    """An ODT that shows this many copies of a picture, and then does as much other work as it may."""

    def members() -> Iterable[tuple[str, str | bytes]]:
        data = picture()
        yield from ((f"{number}.tif", data) for number in range(count))
        frames = each(count, lambda number: f"<t:p>{PICTURE.replace('a.png', f'{number}.tif')}</t:p>")
        yield "content.xml", ODT + TEXT + frames + "".join(often("<t:p>a</t:p>", 80 << 20))

    return zipped(members)


def speckled(size: int) -> bytes:
    """Bytes that deflate finds short matches in."""
    return bytes(random.Random(0).choices(b"abcd", k=size))


def pixmap(colors: int, side: int) -> bytes:
    codes = [f"{number:05}" for number in range(colors)]
    row = "".join(random.Random(0).choices(codes, k=side))
    lines = [f"{side} {side} {colors} 5", *(f"{code} c red" for code in codes), *[row] * side]
    return b"/* XPM */\nstatic char *a[] = {" + ",\n".join(f'"{line}"' for line in lines).encode() + b"};"


def empty_blocks() -> bytes:
    """Four blocks of deflate that have the decoder build tables, and give nothing."""
    header = "0" + "01" + "0" * 10 + "0111" + "000" * 2 + "100" + "000" * 14 + "100"
    lengths = "1" + "1111111" + "1" + "1101011" + "00"
    return int(((header + lengths + "0") * 4)[::-1], 2).to_bytes(45, "little")


RGB = {258: [8, 8, 8], 262: [2], 277: [3]}
CELL = "<b:table><b:table-row><b:table-cell>"
END_CELL = "</b:table-cell></b:table-row></b:table>"
LEVEL = "<t:list-level-style-number t:level='{}' s:num-format='1' t:start-value='900000000'/>"
NUMBERED = each(10, lambda n: LEVEL.format(n + 1))
LISTS = f"<o:styles><t:list-style s:name='L'>{NUMBERED}</t:list-style></o:styles>{TEXT}"
ITEM = "<t:list t:style-name='L'><t:list-item>"
MARKS = "font-weight:bold;font-style:italic;text-decoration:line-through;font-family:Courier"
STYLED = f"<abiword><styles><s name='a' type='C' props='{MARKS}'/></styles><section>"
ODT_STYLE = "<s:style s:name='{}' s:family='paragraph' s:parent-style-name='{}'/>"
SPACES = "a<t:s t:c='1000000'/>"
QUOTES = "&quot;" * 256
SHOWN = "<SNREF><REFITEM></REFITEM></SNREF>"
LONG = "p" * 200
STOPS = each(64, lambda number: f"<s:tab-stop s:position='{number}pt'/>")
TABS = (
    "<o:styles><s:default-style s:family='paragraph'><s:paragraph-properties f:border='1pt' f:margin='1pt'>"
    f"<s:tab-stops>{STOPS}</s:tab-stops></s:paragraph-properties></s:default-style></o:styles>"
)
FLOAT = (
    "<d:rect xmlns:v='urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0' "
    "t:anchor-type='page' {} v:y='{}pt'/>"
)
GRID = "<FORM CLASS=TABLE><FSTYLE><FROWVEC CELLS='" + "a " * 1000 + "'></FSTYLE></FORM>"

BOMBS: dict[str, Bomb] = {
    "layout-tab-stops": gzipped(ODT + TABS + TEXT, often("<t:p/>")),
    "blanks": gzipped(
        ODT + TABS.replace("pt'/>", "pt' s:leader-style='solid'/>") + TEXT,
        often("<t:p>" + "<t:tab/>" * 64 + "</t:p>"),
    ),
    "columns-of-tabs": gzipped(ODT + TABS + TEXT, often("<t:p>" + "<t:tab/>" * 64 + "a</t:p>")),
    "boxed-paragraphs": gzipped(ODT + TABS + TEXT, often("<t:p>a</t:p>")),
    "indented-lines": gzipped(ABIWORD + "<p>", often("<br/>" + "\t" * 40 + "a")),
    "floats": gzipped(
        ODT + TEXT, often("<t:p>" + each(256, lambda n: FLOAT.format("", 9999 - 20 * n)) + "</t:p>")
    ),
    "page-floats": gzipped(ODT + TEXT, often(FLOAT.format("t:anchor-page-number='9'", 0)), "<t:p>a</t:p>"),
    "postponed-pages": gzipped(
        SDL.replace("LEVEL=1", "LEVEL=0"), often("<P>a</P></VIRPAGE><VIRPAGE LEVEL=0>")
    ),
    "layout-styles": gzipped(
        ODT + TABS, "<o:styles>", often(ODT_STYLE.format("a", "") + "<t:p t:style-name='a'/>")
    ),
    "layout-own-tab-stops": gzipped(ABIWORD, often(f"<p props='tabstops:{'1,' * 64}'/>")),
    "layout-columns": gzipped(
        ODT + TEXT, often("<b:table><b:table-column b:number-columns-repeated='1000'/></b:table>")
    ),
    "layout-cells": gzipped(ABIWORD + "<table>", often("<cell/>")),
    "layout-widths": gzipped(ABIWORD, often(f"<table props='table-column-props:{'1/' * 255}'/>")),
    "layout-grids": gzipped(SDL, often(GRID + "</VIRPAGE><VIRPAGE>")),
    "layout-kword-cells": gzipped(
        KWORD + "</FRAMESET>", often(f"<FRAMESET grpMgr='t' col='255'>{FRAME}</FRAMESET>")
    ),
    "layout-kword-stops": gzipped(
        KWORD,
        often("<PARAGRAPH><LAYOUT>" + "<TABULATOR ptpos='1'/>" * 64 + "<a/>" * 999 + "</LAYOUT></PARAGRAPH>"),
    ),
    "letters": gzipped(ABIWORD + "<p>", often("a")),
    "quotes": gzipped(ABIWORD, often("<p>" + '"' * 1000 + "</p>")),
    "stars-in-a-paragraph": gzipped(ABIWORD + "<p>", often("*")),
    "addresses": gzipped(ABIWORD, often("<p>" + "ftp://a* " * 100 + "</p>")),
    "paragraphs": gzipped(ABIWORD, often("<p>a</p>")),
    "empty-paragraphs": gzipped(ABIWORD, often("<p/>")),
    "headings": gzipped(ODT + TEXT, often("<t:h>a</t:h>")),
    "unknown-tags": gzipped(KWORD + ANCHOR, often("<a/>")),
    "references": gzipped(ABIWORD, often("<p>" + "&lt;" * 200 + "</p>")),
    "warnings": gzipped(KWORD + ANCHOR, often("a\x01")),
    "controls-in-tags": gzipped(KWORD + ANCHOR, often("<a b='" + "\x01" * 1000 + "' b=''/>")),
    "tabs-in-tags": gzipped(KWORD + ANCHOR, often("<a b='" + "\t" * 1000 + "'/>")),
    "tabs-in-slow-tags": gzipped(
        KWORD + ANCHOR, often("<a xmlns='" + "u" * 300 + "' b='" + "\t" * 5000 + "'/>")
    ),
    "references-in-tags": gzipped(KWORD + ANCHOR, often("<a b='" + "\t&#9;" * 1000 + "'/>")),
    "brackets": gzipped(KWORD + ANCHOR, often("]")),
    "hyphens": gzipped(KWORD + ANCHOR, often("<!--" + "-a" * 1000 + "--><![CDATA[" + "]" * 1000 + "]]>")),
    "returns": gzipped(KWORD + ANCHOR, often("a\r")),
    "short-attributes": gzipped(KWORD + ANCHOR, often(f"<a{attributes(250, 'a#')}/>")),
    "multi-byte": gzipped("<?xml version='1.0' encoding='EUC-JP'?>" + KWORD + ANCHOR, often("é")),
    "skipped-entities": gzipped("<!DOCTYPE a SYSTEM 'a'>" + ABIWORD + "<p>", often("&a;")),
    "instructions": gzipped(KWORD + ANCHOR, often("<?a?>")),
    "accented-names": gzipped(
        "<?xml version='1.0' encoding='ISO-8859-1'?>" + ODT + TEXT, often("<n" + "÷" * 500 + "/>", 99 << 20)
    ),
    "thai-names": gzipped(
        "<?xml version='1.0' encoding='windows-874'?>" + KWORD + ANCHOR,
        often(f"<a {'á' * 250}='' {'â' * 250}=''/>"),
    ),
    "mixed-names": gzipped(KWORD + ANCHOR, often(f"<a {'éa' * 300}='' {'èa' * 300}=''/>")),
    "accented-entities": gzipped("<!DOCTYPE a SYSTEM 'a'>" + KWORD + ANCHOR, often(f"&{'é' * 400};")),
    "returns-in-tags": gzipped(KWORD + ANCHOR, often("<a b='" + "\r" * 1000 + "\r\n" * 500 + "'/>")),
    "returns-in-values": gzipped(
        KWORD + ANCHOR, often("<a" + each(8, lambda index: f" b{index}='" + "\r" * 7 + "'") + "/>")
    ),
    "properties": gzipped(ABIWORD, often("<p props='" + "a:;" * 1000 + "'/>")),
    "revisions": gzipped(ABIWORD, often("<p revision='" + "!1{}," * 1000 + "'/>")),
    "style-chains": gzipped(
        "<abiword><styles>"
        + each(1000, lambda n: f"<s name='{n}' basedon='{n + 1}'/>")
        + "</styles><section>",
        often("<p style='0'/>"),
    ),
    "odt-style-chains": gzipped(
        ODT + "<o:styles>" + each(1000, lambda n: ODT_STYLE.format(n, n + 1)) + "</o:styles>" + TEXT,
        often("<t:p t:style-name='0'/>"),
    ),
    "titled-sections": gzipped(ODT + TEXT, often("<t:section t:name='a'><t:h>a</t:h></t:section>")),
    "deep-spans": gzipped(
        ODT + TEXT + "<t:p>" + "<t:span>" * 1000, often("<t:a x:href='a'>a</t:a><t:note/>")
    ),
    "breaks": gzipped(ODT + LISTS + ITEM * 10, often("<t:p>" + "a<t:line-break/>" * 1000 + "</t:p>")),
    "lines": gzipped(ABIWORD, often("<p>" + "a\n" * 1000 + "</p>")),
    "runs": gzipped(STYLED, often("<p>" + "<c style='a'>.</c>a" * 100 + "</p>")),
    "runs-in-a-paragraph": gzipped(STYLED + "<p>", often("<c style='a'>.</c>a")),
    "deep-items": gzipped(ODT + LISTS + ITEM * 24, often("<t:p>a</t:p>")),
    "deep-cells": gzipped(ODT + TEXT + CELL * 24, often("<t:p>a</t:p>", 50 << 20), END_CELL * 24),
    "deep-sections": gzipped(ODT + TEXT + "<t:section>" * 1000, often("<t:p>a</t:p>")),
    "cells": gzipped(ABIWORD + "<table>", often("<cell/>")),
    "one-row": gzipped(ODT + TEXT + "<b:table><b:table-row>", often("<b:table-cell/>")),
    "tables": gzipped(ABIWORD, often("<table><cell><p>a</p></cell></table>")),
    "notes": gzipped(ABIWORD, often("<p><foot>a</foot></p>")),
    "notes-in-a-paragraph": gzipped(ABIWORD + "<p>", often("<foot/>")),
    "bookmarks": gzipped(ODT + TEXT, often("<t:p><t:bookmark t:name='" + '"' * 100 + "'/></t:p>")),
    "metadata": gzipped("<abiword><metadata>", often("<m key='a'>" + "\x7f" * 1000 + "</m>")),
    "title": gzipped("<abiword><metadata><m key='dc.title'>", often('"', 80 << 20), "</m></metadata>"),
    "link": gzipped(ABIWORD, "<p><a href='", often("$", 15 << 20), "'>", often("a<foot/>", 1 << 20)),
    "formula": gzipped(SDXML + "<paragraph>" + MATH + "<msqrt>" * 999, often("|", 9 << 20), "</msqrt>" * 999),
    "formulas": gzipped(
        SDXML, often(f"<paragraph>{MATH}{'<mi>' * 999}{'a' * 50_000}{'</mi>' * 999}</math></paragraph>")
    ),
    "formula-text": gzipped(SDXML + "<paragraph>" + MATH, often("\\")),
    "formula-tags": gzipped(SDXML, often(f"<paragraph>{MATH}{'<mi>a</mi>' * 1000}</math></paragraph>")),
    "fences": gzipped(SDXML, often(f"<paragraph>{MATH}{'<mfenced/>' * 1000}</math></paragraph>")),
    "spaces-after-letters": gzipped(
        ODT + TEXT, often(f"<t:p>{'a' * 1000}</t:p>", 190 << 20), "<t:p>", SPACES * 200
    ),
    "spaces": gzipped(ODT + TEXT, "<t:p>a<t:s t:c='99000000'/>b</t:p>"),
    "repeated-rows": gzipped(
        ODT + TEXT,
        often("<t:p>a</t:p>", 180 << 20),
        "<b:table><b:table-row b:number-rows-repeated='1000000'>",
        "<b:table-cell b:number-columns-repeated='1000'/></b:table-row></b:table>",
    ),
    "entities": gzipped(laughs(ABIWORD, "<p>a</p>"), often("<p>a</p>", 180 << 20), "&e6;" * 100),
    "empty-entities": gzipped(laughs(KWORD, ""), often("&e0;", 180 << 20), "&e6;" * 100),
    "entities-of-spaces": gzipped(laughs(ODT + TEXT, f"<t:p>{SPACES}</t:p>"), "&e6;"),
    "defaults": gzipped(
        f"<!DOCTYPE a [<!ATTLIST p{attributes(1000, 'a#').replace('=', ' CDATA ')}>]>{ABIWORD}", often("<p/>")
    ),
    "long-prefixes": gzipped(
        ABIWORD + f"<p{bindings(1000, LONG)}>", often(f"<a {LONG}000:a='' {LONG}000:b=''/>")
    ),
    "many-prefixes": gzipped(ABIWORD + f"<p{bindings(1000, 'p')}>", often("<a xmlns:q='u'/>")),
    "some-prefixes": gzipped(
        ODT + TEXT + f"<t:section{bindings(50, 'p')}>", often(f"<t:p{attributes(300, 't:a#')}/>")
    ),
    "attributes": gzipped(ABIWORD, often(f"<p{attributes(3000, 'a#')}/>")),
    "alike-attributes": gzipped(
        ABIWORD + f"<p{bindings(250, 'p')}>", often(f"<a{attributes(250, 'p#:a')}/>")
    ),
    "duplicate-attributes": gzipped(KWORD + ANCHOR, often("<a" + " a=''" * 4000 + "/>")),
    "names-and-captions": gzipped(
        ODT + TEXT,
        often("<" + "n" * (1 << 20) + ">", 100 << 20),
        "<t:p><t:note><t:note-citation>",
        often("a", 99 << 20),
    ),
    "kword-paragraph": gzipped(KWORD + "<PARAGRAPH><TEXT>", often("*", 60 << 20), "</TEXT></PARAGRAPH>"),
    "kword-paragraphs": gzipped(KWORD, often("<PARAGRAPH><TEXT>a</TEXT></PARAGRAPH>")),
    "kword-runs": gzipped(
        KWORD + "<PARAGRAPH><TEXT>" + "a" * 250 + "</TEXT><FORMATS>",
        often("<FORMAT len='250'/>", 90 << 20),
        "</FORMATS></PARAGRAPH>",
    ),
    "sdl-paragraphs": gzipped(SDL + "<BLOCK>", often("<P>a</P>")),
    "sdl-lines": gzipped(SDL + "<BLOCK>", often("<P TYPE=LINED>" + "a\n" * 1000 + "</P>")),
    "sdl-escapes": gzipped(SDL + "<BLOCK><P>", often("&<")),
    "sdl-pages": gzipped(SDL, often("</VIRPAGE><VIRPAGE ID=A LEVEL=1><HEAD>a</HEAD>")),
    "sdl-empty-pages": gzipped(SDL, often("</VIRPAGE><VIRPAGE>")),
    "sdl-attributes": gzipped(SDL, often(f"</VIRPAGE><VIRPAGE{each(20, lambda n: f' {chr(65 + n)}=a')}>")),
    "sdl-form": gzipped(SDL + "<FORM><FDATA>", often("<BLOCK><P>a</P></BLOCK>")),
    "sdxml-paragraphs": gzipped(SDXML, often("<paragraph>a</paragraph>")),
    "sdl-addresses": gzipped(
        SDL, often(f"</VIRPAGE><VIRPAGE ID=A><SNB><GRAPHIC XID='{'$' * 256}'></SNB><P>{SHOWN * 1000}</P>")
    ),
    "languages": gzipped(
        f"{ABIWORD}<p props='lang:en'>a</p></section><section props='lang:{QUOTES}'>", often("<p>a</p>")
    ),
    "labels": gzipped(
        f"{SDXML}<paragraph id='' numbering-value='{QUOTES}'/>",
        often(f"<paragraph>{'<xref/>' * 100}</paragraph>"),
    ),
    "labels-by-entity": lambda: (
        laughs(SDXML, "<paragraph><xref/><xref/></paragraph>")
        + noise(500_000)
        + f"<paragraph id='' numbering-value='{QUOTES}'/>&e6;&e6;&e6;"
    ).encode(),
    "cell-properties": gzipped(ABIWORD + "<table>", often(f"<cell props='{';' * 5000}'/>")),
    "hidden-paragraphs": gzipped(
        ODT + TEXT + "<t:p>" + "<t:a>" * 1000, often("<t:hidden-paragraph t:is-hidden='true'/>")
    ),
    "long-tags": gzipped(KWORD + ANCHOR, ["<a a='", *often("\t", 15 << 20), "'/>"] * 12),
    "every-buffer": gzipped(
        "<?xml version='1.0' encoding='ISO-8859-1'?>" + ODT + TEXT,
        [
            "<t:p a='",
            *often("a", 15 << 20),
            "'>",
            *often("a", 62 << 20),
            "</t:p>",
            *often("<t:p>a</t:p>", 1 << 20),
        ],
        ["<n" + "÷" * (1 << 18) + ">"] * 220,
        "<t:p>a<t:s t:c='99000000'/>",
    ),
    "every-buffer-in-utf-8": gzipped(
        ODT + TEXT,
        ["<t:p a='", *often("a", 15 << 20), "'>", *often("a", 62 << 20), "</t:p>"],
        ["<" + "n" * (1 << 20) + ">"] * 110,
        "<t:p>a<t:s t:c='99000000'/>",
    ),
    "inline-pictures": gzipped("<abiword><data>", often("<d name='a'>iVBORw0K</d>")),
    "shown-pictures": zipped(
        lambda: [
            ("a.png", b"\x89PNG" + bytes(60 << 20)),
            ("content.xml", ODT + TEXT + f"<t:p>{PICTURE * 100}"),
        ]
    ),
    "one-picture": zipped(
        lambda: [("a.png", b"\x89PNG" + bytes(180 << 20)), ("content.xml", ODT + TEXT + PICTURE)]
    ),
    "formula-members": zipped(
        lambda: [
            *((f"{number}/content.xml", laughs(MATH, "<mi>a</mi>") + "&e6;") for number in range(1500)),
            ("content.xml", ODT + TEXT),
        ]
    ),
    "label-patterns": gzipped(
        f"{ODT}<o:styles><t:list-style s:name='L'><t:list-level-style-number t:level='1' s:num-format='a'"
        f" s:num-letter-sync='true' t:start-value='30000' s:num-prefix='{'%1%' * 80}'/>"
        f"</t:list-style></o:styles>{TEXT}<t:list t:style-name='L'>",
        often("<t:list-item><t:p/></t:list-item>"),
    ),
    "linked-headings": gzipped(ODT + TEXT, often("<t:h><t:a x:href='#1.b|outline'>a²</t:a></t:h>")),
    "links": gzipped(
        ODT + TEXT, often("<t:p>" + "<t:a x:href='#a'>a</t:a><t:a x:href='#b'>b</t:a>" * 99 + "</t:p>")
    ),
    "floating-pictures": gzipped(
        ODT + LISTS + ITEM * 24 + "<t:p>",
        often(PICTURE.replace("<d:frame>", "<d:frame t:anchor-type='char'>")),
    ),
    "wide-spans": gzipped(
        ODT + TEXT + "<b:table>",
        often(
            "<b:table-row><b:table-cell b:number-columns-spanned='999' b:number-rows-spanned='999'/>"
            "</b:table-row>"
        ),
    ),
    "sheet-gaps": gzipped(
        f"{ODT}{TEXT}<d:frame><d:object><o:document><b:table><b:table-row>",
        often("<b:table-cell b:number-columns-repeated='999'/><b:table-cell o:value='1'/>"),
    ),
    "inline-documents": gzipped(ODT + TEXT, often("<d:frame><d:object><o:document/></d:object></d:frame>")),
    "choices": gzipped(
        ODT + TEXT + "<o:forms xmlns:m='urn:oasis:names:tc:opendocument:xmlns:form:1.0'><m:listbox>",
        often("<m:option m:label='a' m:selected='true'/>"),
    ),
    "document-members": zipped(
        lambda: [
            *(
                (f"{number}/content.xml", laughs(ODT + TEXT, "<t:p>a</t:p>") + "&e6;")
                for number in range(1200)
            ),
            ("content.xml", ODT + TEXT),
        ]
    ),
    "contents": gzipped(
        ABIWORD, often("<p style='Heading 1'>" + "a" * 999 + "</p>", 1 << 20), often("<toc/>")
    ),
    "sums": gzipped(
        ABIWORD + "<table>", often("<cell><p><field type='sum_cols'/></p></cell>", 20 << 20), "</table>"
    ),
    "held-tables": gzipped(
        ABIWORD, often("<table><cell props='top-attach:1'/><cell props='top-attach:0'/></table>")
    ),
    "stored-mathml": gzipped(
        ABIWORD + "<math dataid='m'/><data><d name='m' base64='no'>&lt;math/></d></data>",
        often("<p><math dataid='m'/></p>"),
    ),
    "free-frames": gzipped(
        KWORD + FRAME * 200_000 + "</FRAMESET>", often(f"<FRAMESET>{FRAME}</FRAMESET>", 2 << 20)
    ),
    "kword-formula": gzipped(KWORD + "<FORMULA>", often("<ROOT><CONTENT/></ROOT>")),
    "directories": gzipped(
        SDXML, often("<heading>a</heading>", 1 << 20), often("<directory type='images'/>")
    ),
    "quoted-titles": gzipped(
        f"{SDXML}<paragraph id='a'>{'*' * 2000}</paragraph>",
        often("<paragraph><xref href='a' data-content-enabled='1'/></paragraph>"),
    ),
    "sdl-index": gzipped(
        "<SDLDOC><INDEX>",
        often(f"<ENTRY LOCS='{'A B ' * 99}'>a</ENTRY>", 20 << 20),
        f"</INDEX><VIRPAGE ID=A><HEAD>{'*' * 256}</HEAD></VIRPAGE><VIRPAGE ID=B></VIRPAGE></SDLDOC>",
    ),
    "bzip2": lambda: (
        bz2.compress((ABIWORD + noise(900_000)).encode()) + bz2.compress(b"<p>a</p>" * (1 << 20)) * 200
    ),
    "bzip2-blocks": lambda: (
        bz2.compress((KWORD + ANCHOR + noise(500_000)).encode())
        + bz2.compress(f"<a b='{random.Random(0).randbytes(400).hex()}'/>".encode() * 10_000) * 24
    ),
    "bzip2-streams": lambda: bz2.compress((KWORD + ANCHOR).encode()) + bz2.compress(b"") * 70_000,
    "fields-in-headings": gzipped(
        f"<abiword><metadata><m key='dc.title'>{'a' * 127}</m></metadata><section><toc/>",
        often("<p style='Heading 1'>" + "<field type='meta_title'/>" * 8 + "</p>"),
    ),
    "text-area": gzipped(
        ODT + TEXT + "<o:forms xmlns:m='urn:oasis:names:tc:opendocument:xmlns:form:1.0'><m:textarea>",
        often("<t:p>a</t:p>"),
    ),
    "missing-pictures": gzipped(ODT + TEXT, often(f"<t:p>{PICTURE}</t:p>")),
    "missing-notes": gzipped(ABIWORD, often("<p><field type='footnote_ref' footnote-id='1'/></p>")),
    "tiff-wide-tile": pictures(
        lambda: tiff(b"a", 1, 1, {258: [16], 277: [200], 322: [0xFFFFFFF0], 323: [16], 324: [8], 325: [1]}), 1
    ),
    "tiff-padding": pictures(
        lambda: tiff(
            zlib.compress(bytes(1 << 20)),
            1,
            64_000,
            {322: [65_520], 323: [16], 324: [8] * 4000, 325: [1100] * 4000},
        ),
        100,
    ),
    "tiff-large": pictures(lambda: tiled(zlib.compress(speckled(1 << 16)), 256, 31, 8), 20),
    "tiff-speckled": pictures(lambda: tiled(zlib.compress(speckled(1 << 12)), 64, 8, 8), 400),
    "tiff-small-tiles": pictures(lambda: tiled(zlib.compress(bytes(256)), 16, 200, 8), 100),
    "tiff-empty-blocks": pictures(
        lambda: tiled(b"\x78\x01" + empty_blocks() * 200 + zlib.compress(bytes(256))[2:], 16, 10, 8), 500
    ),
    "tiff-clear-codes": pictures(
        lambda: tiled(int(("100000000" * 63 + "0" * 9) * 256, 2).to_bytes(72 * 256, "big"), 16, 10, 5), 500
    ),
    "tiff-fax": pictures(lambda: tiled(b"\xff" * 512, 4096, 5, 4, bits=1), 100),
    "tiff-turned": pictures(lambda: tiff(zlib.compress(bytes(48_000_000)), 4000, 4000, RGB | {274: [6]}), 20),
    "pixmaps": pictures(lambda: pixmap(1000, 1000), 15),
    "bitmaps": pictures(
        lambda: (
            b"#define a_width 4000\n#define a_height 4000\nstatic char a_bits[] = {"
            + b"0x55," * 2_000_000
            + b"};"
        ),
        10,
    ),
    "tar-members": tarred(tar_header("a/content.xml", 0, "0")),
    "tar-records": tarred(tar_header("x", 512 * 100, "x") + "5 a=\n" * 10240),
    "tar-links": tarred(tar_header("b", 0, "0"), tar_header("c", 0, "1", "b") * 1000),
}


class Usage(NamedTuple):
    seconds: float
    mib: float
    ending: str


def measure(command: list[str]) -> Usage:
    """Processor time, the peak of memory, and the error. A crash or a hang takes for ever."""
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(["timeout", "60", *command], stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        errors.seek(0)
        lines = errors.read().decode(errors="replace").splitlines()
    has_ended = os.waitstatus_to_exitcode(status) in (0, 1)
    error = next((line for line in lines if "warning" not in line), "")
    seconds = usage.ru_utime + usage.ru_stime if has_ended else math.inf
    return Usage(seconds, usage.ru_maxrss / 1024, error.split(": ")[-1].split(";")[0])


def main(binary: str, *names: str) -> bool:
    """Tells whether a target was missed. No peak shows as less than this script's own memory."""
    usages: list[Usage] = []
    print(f"{'seconds / MiB':22}", *(f"{command[-12:]:>12}" for command in [*COMMANDS, "events"]))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "bomb")
        for name in names or BOMBS:
            # In a process of its own, so that the commands do not inherit its memory.
            if os.fork() == 0:
                path.write_bytes(BOMBS[name]())
                os._exit(0)
            assert os.wait()[1] == 0 and path.stat().st_size < 1_000_000, name
            row = [measure([binary, *command.split(), str(path), "-o", "-"]) for command in COMMANDS]
            if name.startswith("layout"):
                row.append(measure([binary, "events", "--document", str(path)]))
            cells = (f"{usage.seconds:6.1f} /{usage.mib:4.0f}" for usage in row)
            print(f"{name:22}", *cells, "", row[1].ending, flush=True)
            usages += row
    seconds = max(usage.seconds for usage in usages)
    mib = max(usage.mib for usage in usages)
    print(f"at most {seconds:.1f} seconds and {mib:.0f} MiB")
    return seconds > MOST_SECONDS or mib > MOST_MIB


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
