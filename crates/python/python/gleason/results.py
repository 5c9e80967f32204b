"""Results. Each has the fields of the command line's JSON as attributes, and its counts are integers."""

from __future__ import annotations

import keyword
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native
from .errors import CheckFailed, Unfinished


def _attribute(value: Any) -> Any:
    if isinstance(value, list):
        return [_attribute(item) for item in value]
    if not isinstance(value, dict):
        return value
    if not value or not all(isinstance(key, str) for key in value):
        return {key: _attribute(item) for key, item in value.items()}
    return Weight(value) if {"w", "status"} <= value.keys() else Record(value)


class Record:
    """Named fields. One that is a keyword of Python gets an underscore, as in `lambda_`."""

    def __init__(self, fields: dict[str, Any]) -> None:
        vars(self).update({name + "_" * keyword.iskeyword(name): _attribute(value) for name, value in fields.items()})

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and vars(self) == vars(other)

    def __repr__(self) -> str:
        fields = (f"{name}={value!r}" for name, value in vars(self).items() if not name.startswith("_"))
        return f"{type(self).__name__}({', '.join(fields)})"


class _Exported:
    """An answer that can be taken into a paper."""

    _kind: str
    _json: str

    def export(self, format: str) -> str:
        """As "csv", "latex" or "json"; a report or a group also as "sage", "magma" or "gap"."""
        return _native.export(self._kind, self._json, format)


class _Tabulated(_Exported):
    """One that a notebook shows as the table of its export."""

    def _repr_html_(self) -> str:
        return _html(*_native.cells(self._kind, self._json))


class Table(list[Record], _Tabulated):
    """A list of records. Its exports and its table in a notebook show it as it was found."""

    def __init__(self, records: Iterable[Record], kind: str, json: str) -> None:
        super().__init__(records)
        self._kind, self._json = kind, json


def _html(caption: str, rows: Sequence[Sequence[str]], notes: Iterable[str]) -> str:
    """The first row is the heading."""

    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    return (
        f"<table><caption>{escape(caption)}</caption><thead>{line('th', rows[0])}</thead>"
        f"<tbody>{''.join(line('td', row) for row in rows[1:])}</tbody></table>"
    ) + "".join(f"<p>{escape(note)}</p>" for note in notes)


class Chart(str):
    """The text of an SVG file, which a notebook draws."""

    def _repr_svg_(self) -> str:
        return str(self)


_Record = TypeVar("_Record", bound=Record)


def sound(record: _Record) -> _Record:
    """The record, unless a count behind it has `failed` a check."""
    check = vars(record).get("failed")
    if check is not None:
        raise CheckFailed(f"the check {check.name} failed: {check.detail}", record)
    return record


class Weight(Record):
    """One row of a distribution. Only an exact row has a `count`; a bound stands in `at_least` or `at_most`."""

    w: int
    status: str
    source: str
    count: int | None
    at_least: int | None
    at_most: int | None

    def __init__(self, fields: dict[str, Any]) -> None:
        figure = fields.get("count")
        count, at_least = (figure, None) if fields["status"] == "exact" else (None, figure)
        super().__init__({"at_most": None, **fields, "count": count, "at_least": at_least})

    def _figure(self) -> str:
        bounds = [f"{sign} {bound}" for sign, bound in (("≥", self.at_least), ("≤", self.at_most)) if bound is not None]
        return str(self.count) if self.count is not None else ", ".join(bounds) or "unknown"


class Distance(Record):
    """Bounds on the minimum distance. `d` is None until they meet, and `word` has the weight `upper`."""

    d: int | None
    lower: int | None
    upper: int | None
    word: str | None
    reached: bool | None
    finished: bool


class Distribution(Record):
    """Counts by weight, each with its status. A notebook shows it as a table."""

    code: Record
    d: int | None
    finished: bool
    weights: list[Weight]
    checks: list[Record]
    #: For a self-dual code whose counts are all known, its family of enumerators with the values of the parameters.
    family: Record | None = None
    _title = "The"

    @property
    def parameters(self) -> dict[str, int]:
        """The value of each parameter of the family. Its `definition` there gives the scale."""
        return {parameter.name: parameter.value for parameter in self.family.parameters} if self.family else {}

    def counts(self) -> dict[int, int]:
        """The count of each weight that was asked for. It raises unless all are exact."""
        for check in self.checks:
            if not check.passed:
                raise CheckFailed(f"the check {check.name} failed: {check.detail}", self)
        counts = {row.w: row.count for row in self.weights if row.count is not None}
        if len(counts) < len(self.weights):
            raise Unfinished("stopped before the end, so some weights have only bounds", self)
        return counts

    def _heading(self) -> str:
        size = [self.code.n, self.code.k] + ([] if self.d is None else [self.d])
        return f"{self._title} {size} {self.code.name}"

    def _rows(self) -> list[tuple[str, str, str]]:
        return [(str(row.w), row._figure(), row.source) for row in self.weights if row.count != 0]

    def _remarks(self) -> list[str]:
        remarks = [f"The check {check.name} FAILED. {check.detail}" for check in self.checks if not check.passed]
        remarks += [] if self.finished else ["Unfinished: a figure with ≥ or ≤ is only a bound."]
        parameters = self.family.parameters if self.family else []
        return remarks + [f"{each.name} = {each.value}, where {each.definition}." for each in parameters]

    def __repr__(self) -> str:
        width = max((len(figure) for _, figure, _ in self._rows()), default=0)
        rows = [f"{w:>5}  {figure:>{width}}  {source}" for w, figure, source in self._rows()]
        return "\n".join([self._heading(), *rows, *self._remarks()])

    def _repr_html_(self) -> str:
        return _html(self._heading(), [("weight", "words", "source"), *self._rows()], self._remarks())


class Shadow(Distribution, _Exported):
    """The distribution of a self-dual code's shadow."""

    _title = "The shadow of the"
    _kind = "shadow"

    def __init__(self, fields: dict[str, Any], json: str) -> None:
        super().__init__(fields)
        self._json = json


class Report(Distribution, _Exported):
    """A code's distribution with all its working. Where `d` is None, `bounds` has an interval for it."""

    method: str
    bounds: Distance | None
    _kind = "report"

    def __init__(self, fields: dict[str, Any], json: str, bounds: dict[str, Any] | None) -> None:
        super().__init__(fields)
        self._json = json
        self.bounds = None if bounds is None else Distance(bounds)

    def _remarks(self) -> list[str]:
        return super()._remarks() + ([f"{self.bounds.lower} ≤ d ≤ {self.bounds.upper}."] if self.bounds else [])


class Group(Record, _Tabulated):
    """An automorphism group. Entry i of a generator is where coordinate i goes. `order` is None until it is proved."""

    order: int | None
    at_least: int
    generators: list[list[int]]
    orbits: list[list[int]]
    transitivity: int
    _kind = "group"

    def __init__(self, fields: dict[str, Any], json: str) -> None:
        super().__init__(fields)
        self._json = json


class Comparison(Record):
    """Whether two codes are "equivalent", "inequivalent" or "undecided"."""

    verdict: str
    reason: str
    permutation: list[int] | None


class Review(Record):
    """Whether a table is "refuted", "consistent" or "confirmed". It prints as a referee's report."""

    verdict: str
    findings: list[Record]

    def __init__(self, fields: dict[str, Any], text: str) -> None:
        super().__init__(fields)
        self._text = text

    def __repr__(self) -> str:
        return self._text
