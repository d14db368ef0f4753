"""The types that are passed between Python and the native module."""

import os
from dataclasses import dataclass
from typing import Literal, TypedDict

Changes = Literal["accept", "reject", "show"]


@dataclass(frozen=True)
class Settings:
    page: str | None = None
    labels: bool = False
    changes: Changes = "accept"
    headers_footers: bool = False
    comments: bool = False
    hidden: bool = False
    recover: bool = False
    limits: dict[str, int] | None = None
    html: bool = True
    pictures_from: str | os.PathLike[str] | None = None


class Diagnostic(TypedDict):
    message: str
    kind: str
    line: int | None
    column: int | None
    offset: int | None
    member: str | None
    errno: int | None
