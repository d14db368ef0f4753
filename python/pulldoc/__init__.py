"""Text, Markdown, HTML and events from OpenDocument Text, KWord, AbiWord, CDE SDL and SD-XML.

Each function takes a path, the bytes of a file, or a binary file, which is read to its end first. The format
is told from the content, and the GIL is released while parsing. The keywords mean the same everywhere:

page: the id of the one page of an SDL volume to read.
changes: whether tracked changes are accepted, rejected or shown.
headers_footers, comments, hidden: include these, which are otherwise left out.
recover: salvage a damaged file, with a DocumentWarning in place of a DocumentError.
limits: other values for the limits, such as {"depth": 4096}.
"""

import json
import os
import warnings
from collections.abc import Iterator
from typing import IO, Any, TypeVar

from pulldoc import _native
from pulldoc._types import Changes, Diagnostic, Settings

__all__ = ["DocumentError", "DocumentWarning", "Source", "events", "html", "info", "markdown", "text"]
__version__ = _native.VERSION

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]


class _Located(Exception):
    kind: str
    """The name of the cause, such as "MismatchedEndTag" or "Limit(Depth)"."""
    line: int | None
    column: int | None
    offset: int | None
    member: str | None
    """The member of the archive that the position is in."""


class DocumentError(_Located, ValueError):
    """The file is damaged, is of another kind, or exceeds a limit."""

    partial: str = ""
    """The text, Markdown or HTML of all that came before the damage."""


class DocumentWarning(_Located, UserWarning):
    """A problem in the file that did not stop the reading."""


_L = TypeVar("_L", bound=_Located)


def _located(kind: type[_L], diagnostic: Diagnostic, source: str | bytes) -> _L:
    separator = ": " if diagnostic["line"] is None else ":"
    located = kind(
        source + separator + diagnostic["message"] if isinstance(source, str) else diagnostic["message"]
    )
    located.kind, located.member = diagnostic["kind"], diagnostic["member"]
    located.line, located.column, located.offset = (
        diagnostic["line"],
        diagnostic["column"],
        diagnostic["offset"],
    )
    return located


def _error(diagnostic: Diagnostic, source: str | bytes, partial: str = "") -> Exception:
    if diagnostic["errno"] is not None:
        return OSError(
            diagnostic["errno"], os.strerror(diagnostic["errno"]), source if isinstance(source, str) else None
        )
    error = _located(DocumentError, diagnostic, source)
    error.partial = partial
    return error


def _path_or_bytes(source: Source) -> str | bytes:
    if isinstance(source, str | os.PathLike):
        return os.fsdecode(source)
    content = (
        source if isinstance(source, bytes | bytearray | memoryview) else getattr(source, "read", object)()
    )
    if not isinstance(content, bytes | bytearray | memoryview):
        raise TypeError(
            f"expected a path, bytes or a file opened in binary mode, not {type(source).__name__}"
        )
    return bytes(content)


def _readable(source: str | bytes) -> str | bytes:
    """Reads a pipe or a device into memory, because a document is read more than once."""
    if (
        isinstance(source, bytes)
        or os.path.isfile(source)
        or os.path.isdir(source)
        or not os.path.exists(source)
    ):
        return source
    with open(source, "rb") as stream:
        return stream.read()


def _convert(source: Source, to: str, settings: Settings) -> str:
    source = _path_or_bytes(source)
    output, diagnostics, error = _native.convert(_readable(source), to, settings)
    for diagnostic in diagnostics:
        warnings.warn(_located(DocumentWarning, diagnostic, source), stacklevel=3)
    if error:
        raise _error(error, source, output)
    return output


def text(
    source: Source,
    *,
    labels: bool = False,
    page: str | None = None,
    changes: Changes = "accept",
    headers_footers: bool = False,
    comments: bool = False,
    hidden: bool = False,
    recover: bool = False,
    limits: dict[str, int] | None = None,
) -> str:
    """The plain text, a paragraph to a line. `labels` adds list numbers, bullets and note marks."""
    settings = Settings(page, labels, changes, headers_footers, comments, hidden, recover, limits)
    return _convert(source, "text", settings)


def markdown(
    source: Source,
    *,
    html: bool = True,
    pictures_from: str | os.PathLike[str] | None = None,
    page: str | None = None,
    changes: Changes = "accept",
    headers_footers: bool = False,
    comments: bool = False,
    hidden: bool = False,
    recover: bool = False,
    limits: dict[str, int] | None = None,
) -> str:
    """GitHub-flavoured Markdown. With `html=False` it has no HTML: spans and inner tables are flattened."""
    settings = Settings(
        page, False, changes, headers_footers, comments, hidden, recover, limits, html, pictures_from
    )
    return _convert(source, "markdown", settings)


def html(
    source: Source,
    *,
    pictures_from: str | os.PathLike[str] | None = None,
    page: str | None = None,
    changes: Changes = "accept",
    headers_footers: bool = False,
    comments: bool = False,
    hidden: bool = False,
    recover: bool = False,
    limits: dict[str, int] | None = None,
) -> str:
    """One self-contained HTML page. A help volume's graphics come from the folder `pictures_from`."""
    settings = Settings(
        page, False, changes, headers_footers, comments, hidden, recover, limits, pictures_from=pictures_from
    )
    return _convert(source, "html", settings)


def info(source: Source, *, recover: bool = False, limits: dict[str, int] | None = None) -> dict[str, Any]:
    """The format, metadata and counts, as `pulldoc info --json` gives them."""
    summary: dict[str, Any] = json.loads(
        _convert(source, "info", Settings(comments=True, recover=recover, limits=limits))
    )
    return summary


def events(
    source: Source,
    *,
    document: bool = False,
    layout: bool = True,
    page: str | None = None,
    recover: bool = False,
    limits: dict[str, int] | None = None,
) -> Iterator[dict[str, Any]]:
    """The events of `pulldoc events`: the format's own, or with `document` those common to all formats.

    Document events include pages, indents, the places of frames and the like, unless `layout` is false.
    They are read as they are asked for. Warnings are among them, and an error is raised after the last one.
    """
    source = _path_or_bytes(source)
    settings = Settings(page, False, "show", True, True, True, recover, limits)
    return _iterate(_native.Events(_readable(source), document, layout, settings), source)


def _iterate(reader: _native.Events, source: str | bytes) -> Iterator[dict[str, Any]]:
    batch = None
    while batch != "[]":
        batch, error = reader.next_batch()
        yield from json.loads(batch)
        if error:
            raise _error(error, source)
