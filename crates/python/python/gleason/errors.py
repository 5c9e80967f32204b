"""What Gleason raises."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any


class Error(ValueError):
    """An input was refused.

    `suggestions` are inputs that would be accepted. For a spec, `kind` is "syntax", "value" or "limit", and `place`
    is the start and the end of the characters at fault.
    """

    def __init__(
        self,
        message: str,
        suggestions: Sequence[str] = (),
        kind: str | None = None,
        place: tuple[int, int] | None = None,
    ) -> None:
        super().__init__(message)
        self.suggestions = list(suggestions)
        self.kind = kind
        self.place = place


class NotProved(RuntimeError):
    """There is no exact answer to return. `result` holds what is known."""

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result


class Unfinished(NotProved):
    """The time ran out."""


class CheckFailed(NotProved):
    """A count failed one of its own checks, so none of its figures is trusted."""
