"""Users' values, as the native module takes them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Set
from itertools import islice
from operator import index
from typing import Any, SupportsIndex, Union

from .errors import Error

Weights = Union[str, SupportsIndex, "tuple[int, int]", range, None]
File = Union[str, "os.PathLike[str]"]

# More than the core accepts, so that it gives the refusal, and an endless iterator ends.
_MOST_ROWS = 70_000
_MOST_ENTRIES = 5_000


def limits(threads: int | None, time_limit: float | None) -> tuple[int | None, float | None]:
    return None if threads is None else index(threads), None if time_limit is None else float(time_limit)


def whole(number: SupportsIndex, name: str) -> int:
    if not 0 <= index(number) < 2**31:
        raise Error(f"{name} must be a whole number below 2^31, not {number}")
    return index(number)


def optional_whole(number: SupportsIndex | None, name: str) -> int | None:
    return None if number is None else whole(number, name)


def weight_range(weights: Weights) -> str | None:
    """A pair includes both ends, as on the command line. A range means what it does in Python."""
    if weights is None or isinstance(weights, str):
        return weights
    if isinstance(weights, range):
        if weights.step != 1 or not weights:
            raise Error(f"{weights} is not a run of consecutive weights")
        return f"{weights[0]}..{weights[-1]}"
    if isinstance(weights, (tuple, list)):
        return "..".join(str(index(end)) for end in weights)
    return str(index(weights))


def _plain(value: Any) -> Any:
    """Lists for the arrays of SciPy, pandas and NumPy, which iterate otherwise or slowly."""
    for method in ("toarray", "to_numpy", "tolist"):
        if hasattr(value, method):
            value = getattr(value, method)()
    return value


def _is_ordered(value: Any) -> bool:
    iterates = isinstance(value, Iterable) or hasattr(value, "__getitem__") and hasattr(value, "__len__")
    return iterates and not isinstance(value, (Mapping, Set))


def _entry(entry: Any, name: str, column: int) -> int:
    for bit in (0, 1):
        if entry == (str(bit) if isinstance(entry, str) else bit):
            return bit
    raise Error(f"{name}, column {column}: {entry!r:.40} is not 0 or 1")


def _check_field(value: Any) -> None:
    """Refuses an array of galois, or a matrix, vector or element of Sage, that is over another finite ring."""
    # The class of an array of galois is its field.
    kind = type(value)
    size = kind.order if hasattr(kind, "characteristic") and isinstance(getattr(kind, "order", None), int) else 2
    if hasattr(value, "base_ring") and value.base_ring().is_finite():
        size = value.base_ring().order()
    if size != 2:
        raise Error(f"the entries are in GF({size}) or another ring of that size, and only binary codes are read")


def word(entries: Any, name: str = "the word") -> bytes:
    _check_field(entries)
    entries = "".join(entries.split()) if isinstance(entries, str) else _plain(entries)
    if not _is_ordered(entries):
        raise Error(f"{name} is {entries!r:.40}, not a sequence of 0 and 1")
    entries = list(islice(entries, _MOST_ENTRIES))
    for entry in entries[:1]:
        _check_field(entry)
    try:
        packed = bytes(entries)
        if not packed.strip(b"\0\1"):
            return packed
    except (TypeError, ValueError):
        pass
    return bytes(_entry(entry, name, column) for column, entry in enumerate(entries, 1))


def rows(matrix: Any) -> list[bytes]:
    # A code or a vector space of Sage iterates over all of its words. The others are codes of komm and galois.
    for name in ("generator_matrix", "basis_matrix", "G"):
        # A table of pandas has its columns as attributes.
        if hasattr(matrix, name) and not hasattr(matrix, "to_numpy"):
            matrix = getattr(matrix, name)
            # A matrix of Sage can be called too.
            matrix = matrix() if callable(matrix) and not hasattr(matrix, "nrows") else matrix
            break
    _check_field(matrix)
    shape = (matrix.nrows(), matrix.ncols()) if hasattr(matrix, "ncols") else tuple(getattr(matrix, "shape", ()))
    if len(shape) == 2 and shape[0] == 0 and shape[1] > 0:
        # The zero code, whose length no list of its rows would show.
        return [bytes(min(shape[1], _MOST_ENTRIES))]
    matrix = _plain(matrix)
    if not _is_ordered(matrix) and not isinstance(matrix, Set):
        raise Error(f"a code is a spec or rows of 0 and 1, not {matrix!r:.40}")
    return [word(row, f"row {i}") for i, row in enumerate(islice(matrix, _MOST_ROWS), 1)]
