"""A binary linear code, and the questions about it.

A method that may run long takes `threads`, by default all cores, and `time_limit` in seconds. One that returns a
plain answer raises `Unfinished` when the time runs out; one that returns a record says so in the record.
"""

from __future__ import annotations

import importlib
import os
import warnings
from collections.abc import Iterable, Mapping, Set
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _native
from ._arguments import File, Weights, limits, optional_whole, rows, weight_range, whole, word
from .errors import Error, Unfinished
from .results import Comparison, Distance, Group, Record, Report, Review, Shadow, Table, sound


def _listed(coordinates: Iterable[int]) -> str:
    return ",".join(str(whole(coordinate, "a coordinate")) for coordinate in coordinates)


class Code:
    """The code of a spec such as "eqr:23", or of rows of 0 and 1: a NumPy array, a matrix of Sage, a list of lists.

    With `parity_check`, the rows are parity checks. With `generator` they span the code, whatever a file says.
    The `label` names it in tables and charts; by default the name of its file does, or else its spec.
    """

    _code: _native.Code
    label: str | None

    def __init__(
        self, source: Any, *, parity_check: bool = False, generator: bool = False, label: str | None = None
    ) -> None:
        if parity_check and generator:
            raise Error("the rows are either parity checks or generators: give one of the two")
        if isinstance(source, Code):
            code = source._code
            label = source.label if label is None and not parity_check else label
        elif isinstance(source, _native.Code):
            code = source
        elif isinstance(source, str):
            code = _native.Code(source)
        elif isinstance(source, os.PathLike):
            path = Path(source)
            name = path.name.encode(errors="replace").decode()
            spec, notes = _native.read_matrix(name, path.read_bytes(), bool(parity_check), bool(generator))
            for note in notes:
                warnings.warn(note, stacklevel=2)
            code, parity_check, label = _native.Code(spec), False, name if label is None else label
        else:
            code = _native.Code.from_rows(rows(source))
        self._code = code.dual() if parity_check else code
        self.label = label

    @classmethod
    def read(cls, path: File, *, parity_check: bool = False, generator: bool = False, label: str | None = None) -> Code:
        """The code of a matrix file, in any form that the command line reads."""
        return cls(Path(path), parity_check=parity_check, generator=generator, label=label)

    def __repr__(self) -> str:
        return f"Code({self._code.label()!r})"

    def __reduce__(self) -> tuple[type[Code], tuple[str], dict[str, Any]]:
        return Code, (self.spec,), {"label": self.label}

    @cached_property
    def _words(self) -> object:
        # A CRC that is too long for a matrix has only one spec.
        rows = self._code.echelon_form()
        return self.spec if rows is None else (self.n, tuple(rows))

    def __eq__(self, other: object) -> bool:
        return self._words == other._words if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._words)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        if copy is False:
            raise ValueError("a code holds no array to share")
        numpy = importlib.import_module("numpy")
        return numpy.array(self.generator_matrix(), dtype=dtype or numpy.int64).reshape(self.k, self.n)

    def __contains__(self, entries: Any) -> bool:
        return self._code.contains(word(entries))

    @property
    def spec(self) -> str:
        """Its name in the grammar of the page and the command line."""
        return self._code.spec()

    @cached_property
    def summary(self) -> Record:
        """Its `name`, and the `properties` that are known without counting."""
        return Record(self._code.summary())

    @property
    def n(self) -> int:
        """The length."""
        return int(self.summary.n)

    @property
    def k(self) -> int:
        """The dimension."""
        return int(self.summary.k)

    def generator_matrix(self) -> list[list[int]]:
        """k independent rows."""
        return [list(row) for row in self._code.generator_matrix()]

    def parity_check_matrix(self) -> list[list[int]]:
        """n − k independent rows."""
        return [list(row) for row in self._code.parity_check_matrix()]

    def dual(self) -> Code:
        """The dual code."""
        return Code(self, parity_check=True)

    def extend(self) -> Code:
        """The code with a parity bit."""
        return Code(f"ext({self.spec})")

    def even_subcode(self) -> Code:
        """Its words of even weight."""
        return Code(f"even({self.spec})")

    def puncture(self, coordinates: Iterable[int]) -> Code:
        """The code without these coordinates, counted from 0."""
        return Code(f"puncture({self.spec};{_listed(coordinates)})")

    def shorten(self, coordinates: Iterable[int]) -> Code:
        """Its words that are 0 at these coordinates, without them."""
        return Code(f"shorten({self.spec};{_listed(coordinates)})")

    def direct_sum(self, other: Any) -> Code:
        """Its words followed by those of another code."""
        return Code(f"sum({self.spec};{Code(other).spec})")

    def neighbour(self, entries: Any = None, *, support: Iterable[int] | None = None) -> Code:
        """The span of a word and of this code's words that are orthogonal to it.

        Give the word's `entries`, or the coordinates of its `support`, counted from 0. A set is a support.
        """
        if (entries is None) == (support is None):
            raise Error("give either the entries of the word or its support")
        support = entries if isinstance(entries, Set) else support
        if support is None:
            text = "".join(map(str, word(entries)))
        else:
            listed = _listed(support)
            text = f"{listed}," if listed else "0" * self.n
        return Code(self._code.neighbour(text))

    def double_circulant_form(self, form: str = "pure") -> Record:
        """The `rows` of its "pure" or "bordered" form, and in `form` the polynomial and the order of the columns."""
        return Record(self._code.in_form(form))

    def cyclic_structure(self) -> Record:
        """The polynomials, idempotents and cycles of a cyclic code."""
        return Record(self._code.structure())

    def export(self, format: str) -> str:
        """The generator matrix as "csv", "json", "latex", "sage", "magma" or "gap"."""
        return self._code.export(format)

    def weights(
        self,
        weights: Weights = None,
        *,
        method: str = "auto",
        congruences: int | None = None,
        checkpoint: File | None = None,
        shard: tuple[int, int] | None = None,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> Report:
        """The report on all weights, or on some such as (22, 34).

        With `checkpoint` the work is kept in that file, and goes on from it. `shard` (i, n) does one share of it.
        """
        asked = (weight_range(weights), method, optional_whole(congruences, "congruences"))
        if checkpoint is None and shard is not None:
            raise Error("a shard leaves its share in a file, so it needs a checkpoint")
        file = None if checkpoint is None else Path(checkpoint)
        share = None if shard is None else (whole(shard[0], "a shard"), whole(shard[1], "the number of shards"))
        return Report(*_native.weights(limits(threads, time_limit), self._code, asked, file, share))

    def weight_distribution(
        self, *, method: str = "auto", threads: int | None = None, time_limit: float | None = None
    ) -> list[int]:
        """The n + 1 exact counts."""
        return list(self.weights(method=method, threads=threads, time_limit=time_limit).counts().values())

    def estimate(self, weights: Weights = None, *, method: str = "auto", threads: int | None = None) -> float:
        """The seconds that `weights` would take here."""
        return _native.estimate(limits(threads, None), self._code, (weight_range(weights), method, None))

    def congruences(
        self, weights: Weights = None, *, threads: int | None = None, time_limit: float | None = None
    ) -> Record:
        """The counts modulo |PSL2(p)|, from the fixed subcodes alone."""
        return Record(_native.congruences(limits(threads, time_limit), self._code, weight_range(weights)))

    def certificate(self, *, threads: int | None = None, time_limit: float | None = None) -> str:
        """The text of a certificate, from which `verify` proves the distribution."""
        return _native.certificate(limits(threads, time_limit), self._code)

    def shadow(self, *, method: str = "auto", threads: int | None = None, time_limit: float | None = None) -> Shadow:
        """The distribution of a self-dual code's shadow, with the code's family and parameters."""
        return Shadow(*_native.shadow(limits(threads, time_limit), self._code, method))

    def distance(
        self, at_least: int | None = None, *, threads: int | None = None, time_limit: float | None = None
    ) -> Distance:
        """Both bounds on the minimum distance, and a word. With `at_least`, it stops once that is decided."""
        return Distance(_native.distance(limits(threads, time_limit), self._code, optional_whole(at_least, "at_least")))

    def minimum_distance(self, *, threads: int | None = None, time_limit: float | None = None) -> int:
        """The proved minimum distance."""
        found = self.distance(threads=threads, time_limit=time_limit)
        if not found.finished:
            raise Unfinished(f"stopped at {found.lower} ≤ d ≤ {found.upper}", found)
        if found.d is None:
            raise Error("the zero code has no minimum distance")
        return found.d

    def has_distance(self, at_least: int, *, threads: int | None = None, time_limit: float | None = None) -> bool:
        """Whether the minimum distance is at least this. A bad candidate falls at its first light word."""
        found = self.distance(whole(at_least, "at_least"), threads=threads, time_limit=time_limit)
        if found.reached is None:
            raise Unfinished(f"stopped at {found.lower} ≤ d ≤ {found.upper}", found)
        return found.reached

    def automorphism_group(self, *, threads: int | None = None, time_limit: float | None = None) -> Group:
        """The permutations of the coordinates that preserve the code."""
        return Group(*_native.group(limits(threads, time_limit), self._code))

    def compare(self, other: Any, *, threads: int | None = None, time_limit: float | None = None) -> Comparison:
        """The verdict on its equivalence to another code, with the reason or the permutation."""
        return sound(Comparison(_native.compare(limits(threads, time_limit), self._code, Code(other)._code, True)))

    def is_equivalent(self, other: Any, *, threads: int | None = None, time_limit: float | None = None) -> bool:
        """Whether a permutation of the coordinates makes it the other code."""
        comparison = sound(
            Comparison(_native.compare(limits(threads, time_limit), self._code, Code(other)._code, False))
        )
        if comparison.verdict == "undecided":
            raise Unfinished(comparison.reason, comparison)
        return comparison.verdict == "equivalent"

    def words(self, weights: Weights, *, threads: int | None = None, time_limit: float | None = None) -> list[str]:
        """All words of these weights."""
        return list(self._orbits(limits(threads, time_limit), weights, False))

    def word_orbits(
        self, weights: Weights, *, threads: int | None = None, time_limit: float | None = None
    ) -> dict[str, int]:
        """One word of each orbit under the automorphism group, with the size of the orbit."""
        return self._orbits(limits(threads, time_limit), weights, True)

    def _orbits(self, allowed: tuple[int | None, float | None], weights: Weights, of_group: bool) -> dict[str, int]:
        sizes: dict[str, int] = {}
        if not _native.words(allowed, self._code, self._range(weights), of_group, sizes.update):
            raise Unfinished("stopped before the list was complete", sizes)
        return sizes

    def _range(self, weights: Weights) -> str:
        return weight_range(weights) or f"0..{self.n}"

    def designs(self, weights: Weights = None, *, threads: int | None = None, time_limit: float | None = None) -> Table:
        """For each weight with words, their design: `w`, `t`, `lambda_`, and whether t is proved the `greatest`."""
        fields, json = _native.designs(limits(threads, time_limit), self._code, self._range(weights))
        designs = Table(Record(fields).designs, "designs", json)
        if not fields["finished"]:
            raise Unfinished("stopped before every weight was tested", designs)
        return designs

    def check(
        self, table: Any, *, step: int | None = None, threads: int | None = None, time_limit: float | None = None
    ) -> Review:
        """Referees a table: its text, a `Path` to it, a dict from weights to counts, or a list of counts."""
        if isinstance(table, Mapping):
            table = "\n".join(f"A{w} = {count}" for w, count in table.items())
        elif not isinstance(table, (str, os.PathLike)):
            table = f"[{', '.join(map(str, table))}]"
        file = table.encode() if isinstance(table, str) else Path(table).read_bytes()
        return sound(
            Review(*_native.check(limits(threads, time_limit), self._code, file, optional_whole(step, "step")))
        )
