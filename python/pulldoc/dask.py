"""Whole archives as a Dask DataFrame. Needs the `dask` extra."""

import json
import os
from collections.abc import Iterator, Sequence
from glob import has_magic
from typing import Any, Literal

import dask.dataframe as dd
import pandas as pd
from dask.utils import parse_bytes
from fsspec import AbstractFileSystem
from fsspec.core import url_to_fs

from pulldoc import _native
from pulldoc._types import Changes, Settings

__all__ = ["read_documents"]

_COLUMNS = ["path", "format", "text", "metadata", "warnings", "error"]
# Opening a file costs about as much as reading this many bytes, which keeps partitions of tiny files short.
_BYTES_PER_FILE = 4096

_File = tuple[AbstractFileSystem, str]


def read_documents(
    urlpath: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    *,
    to: Literal["text", "markdown"] = "text",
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
    about `blocksize` bytes of them to a partition. A file that cannot be read is a row with an `error`.
    Every column is a string, so `to_parquet` needs no schema: `metadata` and `warnings` hold JSON.
    """
    if to not in ("text", "markdown"):
        raise ValueError(f"to is text or markdown, not {to!r}")
    settings = Settings(None, False, changes, headers_footers, comments, hidden, recover, limits)
    # Bad settings fail here, and not on every worker.
    _native.record("", b"", False, settings)
    partitions: list[list[_File]] = []
    capacity, room = parse_bytes(blocksize), 0
    for url in [urlpath] if isinstance(urlpath, str | os.PathLike) else urlpath:
        for file, size in _list(os.fspath(url), storage_options or {}):
            if size + _BYTES_PER_FILE > room:
                partitions.append([])
                room = capacity
            partitions[-1].append(file)
            room -= size + _BYTES_PER_FILE
    frame: dd.DataFrame = dd.from_map(
        _read, partitions, args=[to == "markdown", settings], meta=_frame([]), label="read-documents"
    )
    return frame


def _list(url: str, storage_options: dict[str, Any]) -> Iterator[tuple[_File, int]]:
    system, path = url_to_fs(url, **storage_options)
    is_glob = has_magic(path) and not system.exists(path)
    matches = system.glob(path, detail=True) if is_glob else {path: system.info(path)}
    found: dict[str, dict[str, Any]] = {}
    for name, entry in matches.items():
        found.update(system.find(name, detail=True) if entry["type"] == "directory" else {name: entry})
    if not found:
        raise FileNotFoundError(f"no files at {url}")
    for name in sorted(found):
        yield (system, name), found[name].get("size") or 0


def _read(files: list[_File], markdown: bool, settings: Settings) -> pd.DataFrame:
    return _frame([_record(system, path, markdown, settings) for system, path in files])


def _record(system: AbstractFileSystem, path: str, markdown: bool, settings: Settings) -> dict[str, Any]:
    name = path if "file" in system.protocol else system.unstrip_protocol(path)
    name = os.fsencode(name).decode(errors="replace")
    record: dict[str, Any]
    try:
        record = json.loads(_native.record(name, system.cat_file(path), markdown, settings))
    # Any other failure may pass, so it fails the task, which Dask can retry.
    except (FileNotFoundError, PermissionError, IsADirectoryError) as error:
        record = {"path": name, "text": "", "metadata": {}, "warnings": [], "error": f"cannot read: {error}"}
    return record | {key: json.dumps(record[key], ensure_ascii=False) for key in ("metadata", "warnings")}


def _frame(records: list[dict[str, Any]]) -> pd.DataFrame:
    string = pd.StringDtype("pyarrow")
    return pd.DataFrame({key: pd.array([row.get(key) for row in records], dtype=string) for key in _COLUMNS})
