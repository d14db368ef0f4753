"""Lists the files that a path or a glob names, and the folders among them that cannot be listed."""

import errno
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from glob import has_magic
from typing import Any, NamedTuple

from fsspec import AbstractFileSystem

# The unmatched components of a glob. An empty pattern has matched, and includes everything below.
_Pattern = tuple[str, ...]

# Errors that a retry does not help with.
PERMANENT_ERRORS = (FileNotFoundError, PermissionError, IsADirectoryError, NotADirectoryError)


class Entry(NamedTuple):
    system: AbstractFileSystem
    path: str
    size: int = 0
    error: str | None = None


def _permanent_cause(error: OSError) -> str:
    """The `error` of a row. A transient failure is raised again, so that the work can be retried."""
    if not isinstance(error, PERMANENT_ERRORS) and error.errno not in (errno.ELOOP, errno.ENAMETOOLONG):
        raise error
    return f"cannot read: {error}"


def entries(system: AbstractFileSystem, path: str) -> list[Entry]:
    """The files at `path`, sorted. A named file or folder that is missing raises FileNotFoundError."""
    is_glob = has_magic(path) and not system.exists(path)
    if type(system).find is not AbstractFileSystem.find:
        found = _find(system, path, is_glob)
    elif is_glob:
        found = _glob(system, path)
    else:
        info = system.info(path)
        found = _walk(system, path, {()}) if info["type"] == "directory" else [_file(system, path, info)]
    return sorted(found, key=lambda entry: entry.path)


def _file(system: AbstractFileSystem, path: str, info: dict[str, Any]) -> Entry:
    return Entry(system, path, info.get("size") or 0)


def _find(system: AbstractFileSystem, path: str, is_glob: bool) -> Iterable[Entry]:
    """Lists with the file system's own `find`: object stores and archives list a whole tree at once."""
    matches = system.glob(path, detail=True) if is_glob else {path: system.info(path)}
    found: dict[str, dict[str, Any]] = {}
    for name, info in matches.items():
        found.update(system.find(name, detail=True) if info["type"] == "directory" else {name: info})
    return (_file(system, name, info) for name, info in found.items())


def _glob(system: AbstractFileSystem, path: str) -> Iterable[Entry]:
    names = path.split("/")
    plain = next(index for index, name in enumerate(names) if has_magic(name))
    root = "/".join(names[:plain]) or ("/" if plain else "")
    return _walk(system, root, {tuple(names[plain:])}) if not root or system.isdir(root) else []


def _walk(system: AbstractFileSystem, folder: str, patterns: set[_Pattern]) -> Iterator[Entry]:
    """Walks a folder. fsspec's own walk is not used, as it silently skips a folder that it cannot list."""
    pending = [(folder, patterns)]
    while pending:
        folder, patterns = pending.pop()
        try:
            listing = system.ls(folder, detail=True)
        except OSError as error:
            yield Entry(system, folder, error=_permanent_cause(error))
            continue
        for info in listing:
            path = info["name"].rstrip("/")
            left = {rest for pattern in patterns for rest in _after(pattern, path.rpartition("/")[2])}
            if info["type"] != "directory":
                if () in left:
                    yield _file(system, path, info)
            elif left and path != folder.rstrip("/"):
                pending.append((path, left))


def _after(pattern: _Pattern, name: str) -> Iterator[_Pattern]:
    """The patterns that may remain after `pattern` has matched the component `name`."""
    if not pattern:
        yield pattern
    elif pattern[0] == "**":
        yield pattern
        yield from _after(pattern[1:], name)
    elif fnmatchcase(name, pattern[0]):
        yield pattern[1:]
