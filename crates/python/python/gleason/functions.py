"""The questions that are not about one code. They take `threads` and `time_limit` as the methods of a code do."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from . import _native
from ._arguments import File, limits, optional_whole, whole
from .code import Code
from .errors import Error, Unfinished
from .results import Record, Report, sound


def classify(codes: Iterable[Any], *, threads: int | None = None, time_limit: float | None = None) -> list[Record]:
    """The classes of equivalent codes. Each has its `members`, as positions from 0, and the `order` of their group."""
    if isinstance(codes, str):
        raise Error("classify takes a list of codes")
    found = Record(_native.classify(limits(threads, time_limit), [Code(code)._code for code in codes]))
    if found.unclassified:
        raise Unfinished(f"stopped with {len(found.unclassified)} codes not classified", found)
    return list(found.classes)


def enumerators(n: int, d: int, type: int = 1, *, time_limit: float | None = None) -> list[Record]:
    """The families of possible enumerators of a self-dual [n, n/2, d] code: singly-even for type 1, doubly for 2."""
    if type not in (1, 2):
        raise Error("the type is 1 for a singly-even code, or 2 for a doubly-even one")
    found = Record(_native.enumerator(limits(1, time_limit), whole(n, "n"), whole(d, "d"), whole(type, "type")))
    if not found.finished:
        raise Unfinished("stopped before every family was settled", found.families)
    return list(found.families)


def cyclic_codes(
    n: int, max_dimension: int | None = None, *, threads: int | None = None, time_limit: float | None = 30
) -> list[Record]:
    """One cyclic code of each class under multipliers. Those that there was no time for have None for `counts`."""
    most = whole(n, "n") if max_dimension is None else whole(max_dimension, "max_dimension")
    return [sound(entry) for entry in Record(_native.atlas(limits(threads, time_limit), whole(n, "n"), most)).codes]


def _warn(notes: list[str]) -> None:
    for note in notes:
        warnings.warn(note, stacklevel=3)


def crc(polynomial: str, data_bits: int, *, notation: str = "normal", width: int | None = None) -> Code:
    """The code of a CRC, by its name or by its polynomial in "normal", "reversed", "koopman" or "full" notation."""
    found = Record(_native.crc(polynomial, notation, optional_whole(width, "width"), whole(data_bits, "data_bits")))
    _warn(found.notes)
    return Code(found.spec)


def crc_profile(
    polynomial: str,
    *,
    notation: str = "normal",
    width: int | None = None,
    threads: int | None = None,
    time_limit: float | None = 30,
) -> Record:
    """`profile` maps a distance to the most data bits that have it. Unproved figures are in `at_least` instead."""
    found = Record(
        _native.crc_profile(limits(threads, time_limit), polynomial, notation, optional_whole(width, "width"))
    )
    _warn(found.crc.notes)
    return found


def merge(checkpoints: Iterable[File]) -> Report:
    """The report of the work in some checkpoint files of one job."""
    return Report(*_native.merge([Path(path) for path in checkpoints]))


def verify(certificate: File, *, threads: int | None = None, time_limit: float | None = None) -> Record:
    """The `verdict` on a certificate, given as its text or its path: "proved", "invalid" or "incomplete"."""
    is_text = isinstance(certificate, str) and "\n" in certificate
    file = str(certificate).encode() if is_text else Path(certificate).read_bytes()
    return Record(_native.verify(limits(threads, time_limit), file))
