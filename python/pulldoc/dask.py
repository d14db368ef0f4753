"""Whole archives as a Dask DataFrame. Needs the `dask` extra."""

import json
import os
from collections.abc import Sequence
from typing import Any, Literal

import dask.dataframe as dd
import pandas as pd
from dask.utils import parse_bytes
from fsspec.core import url_to_fs

from pulldoc import _native
from pulldoc._fetching import Failure, fetch
from pulldoc._listing import Entry, entries
from pulldoc._types import Changes, Settings

__all__ = ["read_documents"]

_COLUMNS = ["path", "format", "text", "metadata", "warnings", "error"]
# Opening a file costs about as much as reading this many bytes, which keeps partitions of tiny files short.
_BYTES_PER_FILE = 4096


def read_documents(
    urlpath: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    *,
    to: Literal["text", "markdown"] = "text",
    html: bool = True,
    blocksize: int | str = "32 MiB",
    storage_options: dict[str, Any] | None = None,
    changes: Changes = "accept",
    headers_footers: bool = False,
    comments: bool = False,
    hidden: bool = False,
    recover: bool = False,
    limits: dict[str, int] | None = None,
) -> dd.DataFrame:
    """One row for each file, with the columns of a `pulldoc batch` record, in the order of the paths.

    `urlpath` is an fsspec file, folder or glob, or several. Files are listed here and read on the workers,
    about `blocksize` bytes of them to a partition. A file or folder that cannot be read is a row with an
    `error`. Every column is a string, so `to_parquet` needs no schema: `metadata` and `warnings` hold JSON.
    """
    if to not in ("text", "markdown"):
        raise ValueError(f"to is text or markdown, not {to!r}")
    settings = Settings(None, False, changes, headers_footers, comments, hidden, recover, limits, html)
    # Bad settings fail here, and not on every worker.
    _native.record("", b"", False, settings)
    partitions: list[list[Entry]] = []
    capacity, free = parse_bytes(blocksize), 0
    for url in [urlpath] if isinstance(urlpath, str | os.PathLike) else urlpath:
        for file in _list(os.fspath(url), storage_options or {}):
            if file.size + _BYTES_PER_FILE > free:
                partitions.append([])
                free = capacity
            partitions[-1].append(file)
            free -= file.size + _BYTES_PER_FILE
    frame: dd.DataFrame = dd.from_map(
        _read, partitions, args=[to == "markdown", settings], meta=_frame([]), label="read-documents"
    )
    return frame


def _list(url: str, storage_options: dict[str, Any]) -> list[Entry]:
    found = entries(*url_to_fs(url, **storage_options))
    if not found:
        raise FileNotFoundError(f"no files at {url}")
    return found


def _read(files: list[Entry], markdown: bool, settings: Settings) -> pd.DataFrame:
    records = (
        _record(file, content, markdown, settings) for file, content in zip(files, fetch(files), strict=True)
    )
    return _frame(
        [
            row | {key: json.dumps(row[key], ensure_ascii=False) for key in ("metadata", "warnings")}
            for row in records
        ]
    )


def _record(file: Entry, content: bytes | Failure, markdown: bool, settings: Settings) -> dict[str, Any]:
    system, path = file.system, file.path
    name = _native.name_of(path if "file" in system.protocol else system.unstrip_protocol(path))
    if isinstance(content, Failure):
        return _failed(name, content.error)
    record: dict[str, Any] = json.loads(_native.record(name, content, markdown, settings))
    return record


def _failed(name: str, error: str) -> dict[str, Any]:
    return {"path": name, "text": "", "metadata": {}, "warnings": [], "error": error}


def _frame(records: list[dict[str, Any]]) -> pd.DataFrame:
    string = pd.StringDtype("pyarrow")
    return pd.DataFrame({key: pd.array([row.get(key) for row in records], dtype=string) for key in _COLUMNS})
