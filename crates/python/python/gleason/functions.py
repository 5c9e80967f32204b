"""The questions that are not about one code. They take `threads` and `time_limit` as the methods of a code do."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from itertools import zip_longest
from pathlib import Path
from typing import Any

from . import _native
from ._arguments import File, Weights, limits, optional_whole, weight_range, whole
from .code import Code
from .errors import Error, Unfinished
from .results import Chart, Record, Report, Table, sound


def classify(
    codes: Iterable[Any],
    *,
    labels: Iterable[str | None] | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
) -> Table:
    """The classes of equivalent codes. Each has its `members`, as positions from 0, the `order` of their group, `d`,
    and for self-dual codes their `family`. The table names a member by its label, its file or its spec."""
    natives, names, _ = _several(codes, labels, None)
    fields, json = _native.classify(limits(threads, time_limit), natives, names)
    found = Record(fields)
    if found.unclassified:
        raise Unfinished(f"stopped with {len(found.unclassified)} codes not classified", found)
    return Table(found.classes, "classes", json)


def enumerators(n: int, d: int, type: int = 1, *, time_limit: float | None = None) -> Table:
    """The families of possible enumerators of a self-dual [n, n/2, d] code: singly-even for type 1, doubly for 2."""
    if type not in (1, 2):
        raise Error("the type is 1 for a singly-even code, or 2 for a doubly-even one")
    fields, json = _native.enumerator(limits(1, time_limit), whole(n, "n"), whole(d, "d"), whole(type, "type"))
    families = Table(Record(fields).families, "families", json)
    if not fields["finished"]:
        raise Unfinished("stopped before every family was settled", families)
    return families


def cyclic_codes(
    n: int, max_dimension: int | None = None, *, threads: int | None = None, time_limit: float | None = 30
) -> Table:
    """One cyclic code of each class under multipliers. Those that there was no time for have None for `counts`."""
    most = whole(n, "n") if max_dimension is None else whole(max_dimension, "max_dimension")
    fields, json = _native.atlas(limits(threads, time_limit), whole(n, "n"), most)
    return Table(map(sound, Record(fields).codes), "atlas", json)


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


def css(
    hx: Any, hz: Any = None, *, count: bool = False, threads: int | None = None, time_limit: float | None = None
) -> Record:
    """`n`, `k`, `d` and the lightest logical operators `x` and `z`, for two matrices of checks or "bb:L:M:A:B"."""
    if hz is None and not isinstance(hx, str):
        raise Error("give the X checks and the Z checks")
    checks = None if hz is None else (Code(hx, generator=True)._code, Code(hz, generator=True)._code)
    return Record(_native.css(limits(threads, time_limit), checks, hx if hz is None else "", bool(count)))


def _several(
    codes: Iterable[Any], labels: Iterable[str | None] | None, weights: Weights
) -> tuple[list[_native.Code], list[str | None], str | None]:
    if isinstance(codes, (str, Code)) or isinstance(labels, str):
        raise Error("give a list of codes, and a list of labels")
    given = [Code(code) for code in codes]
    pairs = zip_longest(() if labels is None else labels, (code.label for code in given))
    names = [next((str(name) for name in pair if name is not None), None) for pair in pairs]
    return [code._code for code in given], names, weight_range(weights)


def table(
    codes: Iterable[Any],
    *,
    labels: Iterable[str | None] | None = None,
    weights: Weights = None,
    format: str = "text",
    threads: int | None = None,
    time_limit: float | None = None,
) -> str:
    """One table of the codes' distributions, as "text" or in a format of `export`."""
    text, finished = _native.table(limits(threads, time_limit), _several(codes, labels, weights), format)
    if not finished:
        raise Unfinished("stopped before the end, so the table has bounds", text)
    return text


def chart(
    codes: Iterable[Any],
    kind: str = "weights",
    labels: Iterable[str | None] | None = None,
    *,
    weights: Weights = None,
    x_range: tuple[float, float] | str | None = None,
    y_range: tuple[float, float] | str | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
) -> Chart:
    """One figure of the codes' "weights", "union" bounds or "undetected" errors."""
    axes = [
        ends if ends is None or isinstance(ends, str) else "..".join(repr(float(end)) for end in ends)
        for ends in (x_range, y_range)
    ]
    svg, finished = _native.chart(limits(threads, time_limit), _several(codes, labels, weights), kind, axes)
    if not finished:
        raise Unfinished("stopped before the end, so the chart lacks some counts", Chart(svg))
    return Chart(svg)
