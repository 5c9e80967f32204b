#!/usr/bin/env python3
"""Checks a Gleason certificate with nothing but the standard library of Python 3.10 or later.

    python3 check_certificate.py FILE [WEIGHT=COUNT ...]

It builds the code, tests that each listed word is in it, finds each word's orbit under PSL2(p), counts
no orbit twice, and closes the identity of docs/proofs/squeeze.md. It does not count the lightest weights, and no list
of words can vouch for them: their counts are arguments, and without them it says which it needs.
Exit status: 0 proved from those counts, 1 invalid, 2 unreadable, 3 incomplete or no counts given.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from typing import NoReturn

Support = list[tuple[int, int]]  # Each 1 of a word, as its copy and its point. The point p is infinity.


def stop(status: int, message: str) -> NoReturn:
    print(message, file=sys.stderr if status == 2 else sys.stdout)
    sys.exit(status)


def generator_rows(family: str, p: int) -> list[int]:
    """Rows that span the code. Bit i is coordinate i."""
    residues = {y * y % p for y in range(1, p)}
    if family == "eqr":
        idempotent = residues | ({0} if p % 8 == 1 else set())
        return [sum(1 << (e + i) % p for e in idempotent) | (len(idempotent) % 2) << p for i in range(p)]
    first_row = residues | ({0} if p % 8 == 3 else set())
    rows = [1 << i | 1 << p | sum(1 << p + 1 + (e + i) % p for e in first_row) for i in range(p)]
    return [*rows, ((1 << p + 1) - 1) << p + 1]


def remainder(word: int, basis: list[int]) -> int:
    """0 if the word is a sum of the basis, each of whose rows is such a remainder of those before it."""
    for row in basis:
        word = min(word, word ^ row)
    return word


def support(word: int, p: int) -> Support:
    return [divmod(i, p + 1) for i in range(word.bit_length()) if word >> i & 1]


def sent_to_infinity(ones: Support, a: int, p: int) -> Support:
    """The image under y -> -1/(y - a), or the word itself if a is infinity."""
    if a == p:
        return ones
    return [(copy, p if y == a else 0 if y == p else pow(a - y, -1, p)) for copy, y in ones]


def orbit(ones: Support, p: int, residues: list[int]) -> tuple[int, int]:
    """A word that names the orbit, and the orbit's size.

    Any set of group elements that is defined by the word's own points will do: the least image under them
    is the same for the whole orbit, and as many of them give it as fix the word. Here they are those that
    send two of its points to infinity and 0, and put the most ones on the residues.
    """
    points, is_residue = sorted({y for _, y in ones}), set(residues)
    if len(points) < 2:
        stop(2, "This checker needs words on two points or more.")
    frames: list[tuple[int, Support, int]] = []
    for a in points:
        moved = sent_to_infinity(ones, a, p)
        finite = [y for _, y in moved if y < p]
        frames += [(sum((y - b) % p in is_residue for y in finite), moved, b) for b in set(finite)]
    most = max(count for count, _, _ in frames)
    images = [
        sum(1 << copy * (p + 1) + (p if y == p else (y - b) * r % p) for copy, y in moved)
        for count, moved, b in frames
        if count == most
        for r in residues
    ]
    return min(images), p * (p * p - 1) // 2 // images.count(min(images))


def times(a: list[int], b: list[int]) -> list[int]:
    return [sum(c * a[i - j] for j, c in enumerate(b[: i + 1])) for i in range(len(a))]


def over(a: list[int], b: list[int]) -> list[int]:
    """The power series a/b, where b starts with 1."""
    quotient: list[int] = []
    for i, c in enumerate(a):
        quotient.append(c - sum(d * quotient[i - j] for j, d in enumerate(b[: i + 1]) if j))
    return quotient


def identity(family: str, p: int, n: int) -> tuple[dict[int, int], int]:
    """The factors c_w and the value K_j in: sum of c_w A_w = K_j."""
    if p % 4 == 3:  # Doubly-even and self-dual: the coefficient past the basis is 0.
        step, f, power, exchange, g, j, value = 4, [1, 14, 1], n // 8, 3, [0, 1, -4, 6, -4, 1], n // 24 + 1, 0
    else:  # Even and formally self-dual: the last coefficient has a closed form (docs/proofs/last-coefficient.md).
        step, f, power, exchange, g, j = 2, [1, 1], n // 2, 4, [0, 1, -2, 1], n // 8
        sign = -1 if (j % 2 == 1) == (pow(2, (p - 1) // 4, p) == 1) else 1
        value = sign * (p + 1) // 2 if family == "eqr" else -(p * p - 1) // 4
    series, basis = [1] + [0] * j, []
    for _ in range(power):
        series = times(series, f)
    for _ in range(j + 1):
        basis.append(series)
        series = times(series, g)
        for _ in range(exchange):
            series = over(series, f)
    factors = [1] * (j + 1)
    for i in reversed(range(j)):
        factors[i] = -sum(factors[m] * basis[i][m] for m in range(i + 1, j + 1))
    return {step * i: c for i, c in enumerate(factors)}, value


def contents(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines, 1):
        if text := " ".join(line.split("#")[0].lower().split()):
            yield number, text


def given_counts(arguments: list[str]) -> dict[int, int]:
    counts = {0: 1}
    for argument in arguments:
        if not (pair := re.fullmatch(r"([0-9]{1,4})=([0-9]{1,700})", argument)):
            stop(2, f"{argument[:40]!r} is not a weight and its count, such as 20=28690.")
        if counts.setdefault(int(pair[1]), int(pair[2])) != int(pair[2]):
            stop(2, f"Weight {pair[1]} already has the count {counts[int(pair[1])]}.")
    return counts


def check(lines: Iterator[tuple[int, str]], given: dict[int, int]) -> NoReturn:
    header, code = next(lines, (0, ""))[1], next(lines, (0, ""))[1]
    named = re.fullmatch(r"code(eqr|qdc):(\d{1,3})", code.replace(" ", ""))
    if header != "gleason-certificate 1" or not named:
        stop(2, "The file does not start with `gleason-certificate 1` and `code eqr:P` or `code qdc:P`.")
    family, p = named[1], int(named[2])
    if p < 3 or any(p % d == 0 for d in range(2, p)) or (p % 8 in (1, 7)) != (family == "eqr"):
        stop(2, f"There is no code {family}:{p}.")
    n, residues = (p + 1) * (1 if family == "eqr" else 2), sorted({y * y % p for y in range(1, p)})

    basis: list[int] = []
    for row in generator_rows(family, p):
        basis += filter(None, [remainder(row, basis)])
    for ones in (support(row, p) for row in basis):  # y -> y + 1 and y -> -1/y generate the group.
        for image in ([(copy, y if y == p else (y + 1) % p) for copy, y in ones], sent_to_infinity(ones, 0, p)):
            if 2 * len(basis) != n or remainder(sum(1 << copy * (p + 1) + y for copy, y in image), basis):
                stop(2, "The code that was built has the wrong dimension or group, which is a fault here.")

    factors, value = identity(family, p, n)
    # A heavier weight has a positive factor, so a missing word there shows in the gap. A light one may hide it.
    last = max((w for w, c in factors.items() if c <= 0), default=0)
    light = [w for w in factors if w <= last]
    if unused := sorted(given.keys() - light):
        stop(2, f"Weight {unused[0]} is not one of the light weights of {family}:{p}, which are {light}.")
    found, first_lines = {w: int(w == 0) for w in factors}, dict[int, int]()
    for number, text in lines:
        word = int(text, 16) if re.fullmatch(r"(0x)?[0-9a-f]+", text) else -1
        if word < 0 or remainder(word, basis) or word.bit_count() not in found:
            stop(1, f"invalid: line {number} is not a word of {family}:{p} of weight up to {max(factors)}.")
        if word:
            key, size = orbit(support(word, p), p, residues)
            if first_lines.setdefault(key, number) != number:
                stop(1, f"invalid: line {number} is in the same orbit as line {first_lines[key]}.")
            found[word.bit_count()] += size

    print(f"{family}:{p}: {len(first_lines)} words, all in the code and in different orbits.")
    if missing := " ".join(f"{w}=COUNT" for w in light if w not in given):
        stop(3, f"incomplete: nothing is proved without the light counts, from a source you trust. Add: {missing}")
    if too_few := [w for w in light if given[w] < found[w]]:
        stop(1, f"invalid: the file has {found[too_few[0]]} words of weight {too_few[0]}, more than the count given.")
    gap = value - sum(c * given.get(w, found[w]) for w, c in factors.items())
    print("GIVEN, not counted here:", *(f"  A_{w} = {given[w]}" for w in light), f"The gap is {gap}.", sep="\n")
    if gap > 0:
        stop(3, "incomplete: orbits are missing, or a given count is wrong.")
    if gap < 0:
        stop(1, "invalid: a given count is wrong.")
    print("Given those, it is proved that", *(f"  A_{w} = {found[w]}" for w in factors if w > last), sep="\n")
    stop(0, "and Gleason's theorem gives all other weights.")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        stop(2, "usage: check_certificate.py FILE [WEIGHT=COUNT ...]")
    try:
        with open(sys.argv[1], "rb") as raw:
            encoding = "utf-16" if raw.read(2) in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        with open(sys.argv[1], encoding=encoding, errors="replace") as file:
            check(contents(file), given_counts(sys.argv[2:]))
    except OSError as error:
        stop(2, f"cannot read the file: {error}")
