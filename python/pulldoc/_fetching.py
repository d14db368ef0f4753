"""Fetches the bytes of listed files, safely from any thread of a Dask worker."""

import os
import stat
import threading
import time
from collections.abc import Iterable
from typing import NamedTuple

from fsspec import AbstractFileSystem
from fsspec.archive import AbstractArchiveFileSystem
from fsspec.implementations.ftp import FTPFileSystem
from fsspec.implementations.local import LocalFileSystem
from fsspec.implementations.tar import TarFileSystem

from pulldoc._listing import PERMANENT_ERRORS, Entry

# Seconds to wait before each retry after a network failure.
_RETRY_DELAYS = (0.2, 1.0)

_stream_lock = threading.Lock()


def _renew_lock() -> None:
    """Replaces the lock in a forked child, which lacks the thread that may have held it."""
    global _stream_lock
    _stream_lock = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


class Failure(NamedTuple):
    """Why a file could not be fetched, as the `error` of its row."""

    error: str


def fetch(files: list[Entry]) -> Iterable[bytes | Failure]:
    """One result for each file, in order."""
    if not any(_has_one_stream(file.system) for file in files):
        return map(_fetch_one, files)
    # Fetch all files in stored order, since a compressed tar is inflated from its start at each backward
    # seek.
    order = sorted(range(len(files)), key=lambda index: _offset_in_tar(files[index]))
    with _stream_lock:
        fetched = {index: _fetch_one(files[index]) for index in order}
    return [fetched[index] for index in range(len(files))]


def _offset_in_tar(file: Entry) -> int:
    member = file.system.index.get(file.path) if isinstance(file.system, TarFileSystem) else None
    return int(member[1]) if member else 0


def _has_one_stream(system: AbstractFileSystem) -> bool:
    """Whether all files come through one stream, so that two threads would get each other's bytes."""
    wrapped = getattr(system, "fs", None)
    if isinstance(system, AbstractArchiveFileSystem | FTPFileSystem):
        return True
    return isinstance(wrapped, AbstractFileSystem) and _has_one_stream(wrapped)


def _fetch_one(file: Entry) -> bytes | Failure:
    if file.error:
        return Failure(file.error)
    try:
        # Opening a pipe would wait for a writer, and a device may never end.
        if isinstance(file.system, LocalFileSystem) and not stat.S_ISREG(os.stat(file.path).st_mode):
            return Failure("cannot read: not a regular file")
        return _read_with_retries(file)
    # Each file system has exceptions of its own, such as BadZipFile.
    except Exception as error:
        return Failure(f"cannot read: {str(error) or type(error).__name__}")


def _read_with_retries(file: Entry) -> bytes:
    for delay in _RETRY_DELAYS:
        try:
            return bytes(file.system.cat_file(file.path))
        except PERMANENT_ERRORS:
            raise
        except Exception as error:
            # The clients of HTTP and of object stores have exceptions of their own for a lost connection.
            if not (file.system.async_impl or isinstance(error, ConnectionError | TimeoutError)):
                raise
            time.sleep(delay)
    return bytes(file.system.cat_file(file.path))
