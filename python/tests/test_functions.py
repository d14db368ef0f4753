import gzip
import io
import os
import pickle
import random
import signal
import struct
import sys
import threading
import zlib
from pathlib import Path

import pytest

import pulldoc

BROKEN = b"<abiword><section>\n<p>before</p><p></q>"


def abiword(body):
    return f"<abiword><section>{body}</section></abiword>".encode()


@pytest.mark.parametrize("name", ["tides.fodt", "tides.kwd", "tides.abw", "tides.sd.xml"])
def test_every_kind_of_source_gives_the_same_markdown(samples, name):
    path = samples / name
    content = path.read_bytes()
    sources = [path, str(path), content, bytearray(content), memoryview(content), io.BytesIO(content)]
    assert {pulldoc.markdown(source) for source in sources} == {(samples / "tides.md").read_text()}


def test_text_html_and_info():
    document = abiword('<p>a <c props="font-weight:bold">&lt;b</c></p>')
    assert pulldoc.text(document) == "a <b\n"
    assert "<strong>&lt;b</strong>" in pulldoc.html(document)
    info = pulldoc.info(document)
    assert (info["format"], info["counts"]["words"]) == ("abiword", 2)


def test_keywords(samples):
    document = abiword('<p>a<c props="display:none">b</c><c revision="-1">c</c></p>')
    assert pulldoc.text(document) == "a\n"
    assert pulldoc.text(document, hidden=True, changes="reject") == "abc\n"
    with pytest.raises(pulldoc.DocumentError, match="no page with the id: absent"):
        pulldoc.text(samples / "tides.sdl", page="absent")
    with pytest.raises(pulldoc.DocumentError) as caught:
        pulldoc.text(document, limits={"depth": 2})
    assert caught.value.kind == "Limit(Depth)"
    for wrong in [{"limits": {"height": 1}}, {"changes": "maybe"}]:
        with pytest.raises(ValueError, match=r"height|maybe"):
            pulldoc.text(document, **wrong)


def test_an_error_carries_its_cause_its_place_and_the_text_before_it():
    with pytest.raises(pulldoc.DocumentError, match="mismatched end tag") as caught:
        pulldoc.text(BROKEN)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.kind, error.line, error.column, error.offset) == ("MismatchedEndTag", 2, 17, 35)
    assert error.partial.strip() == "before"
    with pytest.warns(pulldoc.DocumentWarning, match="mismatched end tag"):
        assert pulldoc.text(BROKEN, recover=True).strip() == "before"


def test_what_is_no_document(tmp_path):
    with pytest.raises(FileNotFoundError):
        pulldoc.text(tmp_path / "absent")
    for source in [io.StringIO("<abiword/>"), 7]:
        with pytest.raises(TypeError, match="binary mode"):
            pulldoc.text(source)


@pytest.mark.parametrize("document", [False, True])
def test_events_come_before_the_error(document):
    texts = []
    with pytest.raises(pulldoc.DocumentError):
        for event in pulldoc.events(abiword("<p>x</p>" * 5000 + "<p></q>"), document=document):
            texts.append(event.get("text"))
    assert texts.count("x") == 5000


def test_events_are_read_as_they_are_asked_for(tmp_path):
    path = tmp_path / "long.abw"
    path.write_bytes(abiword("<p>x</p>" * 100_000))
    events = pulldoc.events(path)
    next(events)
    path.write_bytes(abiword("<p>y</p>" * 100_000))
    assert [event["text"] for event in events if "text" in event][-1] == "y"


def test_other_threads_run_during_parsing():
    document, steps = abiword("<p>word</p>" * 2_000_000), []
    parsing = threading.Thread(target=lambda: steps.extend([pulldoc.text(document)[:4]]))
    interval = sys.getswitchinterval()
    # With no forced switches, this thread only runs again if the parser lets go of the GIL.
    sys.setswitchinterval(1000)
    try:
        parsing.start()
        steps.append("other")
        parsing.join()
    finally:
        sys.setswitchinterval(interval)
    assert steps == ["other", "word"]


def test_a_path_that_is_a_pipe_is_read(samples, tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    for read in [pulldoc.text, lambda source: list(pulldoc.events(source))]:
        feeder = threading.Thread(
            target=pipe.write_bytes, args=[(samples / "tides.odt").read_bytes()], daemon=True
        )
        feeder.start()
        assert read(pipe) == read(samples / "tides.odt")


def last_event(source, **keywords):
    return list(pulldoc.events(source, **keywords))[-1]


@pytest.mark.skipif(sys.platform != "linux", reason="looks into /proc")
@pytest.mark.parametrize(
    ("read", "body"),
    [
        (pulldoc.text, "<p/>"),
        (pulldoc.markdown, "<p/>"),
        (pulldoc.html, "<!---->"),
        (pulldoc.info, "<p/>"),
        (last_event, "<!---->"),
    ],
)
def test_ctrl_c_stops_a_long_conversion(tmp_path, read, body):
    pieces = ["<abiword><section>", body * 1_000_000, "</section></abiword>"]
    first, middle, last = (gzip.compress(piece.encode()) for piece in pieces)
    path = tmp_path / "long.zabw"
    path.write_bytes(first + middle * 1000 + last)

    def interrupt(*_):
        """Raises only in the middle of the file, where a conversion that never asks would not call it."""
        for descriptor in Path("/proc/self/fd").iterdir():
            is_open = descriptor.resolve() == path.resolve()
            if is_open and os.lseek(int(descriptor.name), 0, os.SEEK_CUR) < path.stat().st_size:
                raise KeyboardInterrupt

    handler = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    try:
        with pytest.raises(KeyboardInterrupt):
            read(path, limits={"decompression_floor": 1 << 60})
    finally:
        signal.signal(signal.SIGALRM, handler)


def test_ctrl_c_does_not_wait_for_a_picture(tmp_path):
    """The one page is held until all its pictures are decoded, so nothing is read or written."""
    data = zlib.compress(bytes(8000 * 8000))
    tags = {256: 8000, 257: 8000, 258: 8, 259: 8, 262: 1, 273: 8, 274: 6, 279: len(data)}
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    picture = b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags)) + entries
    for number in range(8):
        (tmp_path / f"{number}.tif").write_bytes(picture)
    graphics = "".join(f'<GRAPHIC ID="G{number}" XID="{number}.tif">' for number in range(8))
    path = tmp_path / "a.sdl"
    path.write_text(f'<SDLDOC><VIRPAGE ID="A"><SNB>{graphics}</SNB></VIRPAGE></SDLDOC>')
    threads = set(os.listdir("/proc/self/task"))

    def interrupt(*_):
        """Raises only while another thread is at work."""
        if set(os.listdir("/proc/self/task")) - threads:
            raise KeyboardInterrupt

    handler = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    limits = {"decompression_floor": 1 << 60, "scratch": 1 << 30}
    try:
        with pytest.raises(KeyboardInterrupt):
            pulldoc.html(path, pictures_from=tmp_path, limits=limits)
    finally:
        signal.signal(signal.SIGALRM, handler)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_and_its_parent_both_get_the_rest_of_the_events(tmp_path):
    chance = random.Random(1)
    path = tmp_path / "a.zabw"
    path.write_bytes(
        gzip.compress(abiword("".join(f"<p>{chance.randbytes(40).hex()}</p>" for _ in range(40_000))))
    )
    events = pulldoc.events(path, document=True)
    left = sum(1 for _ in pulldoc.events(path, document=True)) - 10_000
    for _ in range(10_000):
        next(events)
    if not (child := os.fork()):
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(20)
        status = 1
        try:
            status = int(sum(1 for _ in events) != left)
        finally:
            os._exit(status)
    assert sum(1 for _ in events) == left
    assert os.waitpid(child, 0)[1] == 0


def test_markdown_without_html():
    document = abiword('<p>m<c props="text-position:superscript">2</c></p>')
    assert pulldoc.markdown(document) == "m<sup>2</sup>\n"
    assert pulldoc.markdown(document, html=False) == "m2\n"


@pytest.mark.parametrize("convert", [pulldoc.html, pulldoc.markdown])
def test_pictures_come_from_the_named_folder(tmp_path, convert):
    (tmp_path / "a.gif").write_bytes(b"GIF89a")
    page = '<SNB><GRAPHIC ID="G" XID="a.gif"></SNB><P><SNREF><REFITEM RID="G"></REFITEM></SNREF></P>'
    volume = f'<SDLDOC><VIRPAGE ID="A">{page}</VIRPAGE></SDLDOC>'.encode()
    assert "data:image/gif;base64,R0lGODlh" in convert(volume, pictures_from=tmp_path)
    assert "data:image" not in convert(volume)


def test_document_events_have_layout_unless_it_is_turned_off():
    file = b"<abiword><section><p props='margin-left:0.5in'>Ebb<pbr/></p></section></abiword>"
    events = list(pulldoc.events(file, document=True))
    assert [event["event"] for event in events] == [
        "page_layout",
        "paragraph",
        "text",
        "page_break",
        "new_page",
        "end",
    ]
    assert events[1]["layout"] == {"margins": {"left": 36.0}}
    plain = list(pulldoc.events(file, document=True, layout=False))
    assert [event["event"] for event in plain] == ["paragraph", "text", "page_break", "end"]
    assert "layout" not in plain[0]
