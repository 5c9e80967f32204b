#!/usr/bin/env python3
"""Checks a Gleason certificate with nothing but the standard library of Python 3.10 or later.

    python3 check_certificate.py FILE [WEIGHT=COUNT ...]

It builds the code, tests that each listed word is in it, finds each word's orbit under PSL2(p), counts
no orbit twice, computes any signed sums, and closes the identity of docs/proofs/squeeze.md. It does not count the
lightest weights, and no list of words can vouch for them: their counts are arguments, and without them it says which
it needs.
Exit status: 0 proved from those counts, 1 invalid, 2 unreadable, 3 incomplete or no counts given.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import comb
from typing import NoReturn

Support = list[tuple[int, int]]  # Each 1 of a word, as its copy and its point. The point p is infinity.
MOST_SETS = 2 * 10**11  # A signed sum over more would take many minutes.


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


def dot(a: int, b: int) -> int:
    return (a & b).bit_count() % 2


def signed_sum(basis: list[int], n: int, anchors: int, size: int) -> int:
    """The sum of G(v) in docs/proofs/signed-sums.md for an even code, over the sets v that have the first
    `anchors` coordinates and `size` others."""
    rows, hull, projections, scale = list(basis), list[int](), [0] * n, 1
    while rows:
        u = rows.pop()
        v = next((row for row in rows if dot(row, u)), 0)
        if not v:
            hull.append(u)
            scale *= 2
            continue
        rows.remove(v)
        scale *= sum(1 - word.bit_count() % 4 for word in (0, u, v, u ^ v))
        rows = [row ^ u * dot(row, v) ^ v * dot(row, u) for row in rows]
        projections = [image ^ u * (v >> x & 1) ^ v * (u >> x & 1) for x, image in enumerate(projections)]
    syndromes = [sum((word >> x & 1) << i for i, word in enumerate(hull)) for x in range(n)]

    # Bit t of each number below belongs to tail t. Those that lie after x come first; there are C(n - 1 - x, s).
    s = size // 2
    edges, signs, by_syndrome = [0] * n, 0, {0: 1}
    for level in range(s):
        longer, longer_signs, longer_by_syndrome = [0] * n, 0, dict[int, int]()
        for y in range(anchors, n):
            start, shorter = comb(n - 1 - y, level + 1), (1 << comb(n - 1 - y, level)) - 1
            longer_signs |= ((signs ^ edges[y] ^ -(projections[y].bit_count() // 2 % 2)) & shorter) << start
            for x in range(y):
                longer[x] |= ((edges[x] ^ -(projections[x] >> y & 1)) & shorter) << start
            for syndrome, tails in by_syndrome.items():
                key = syndrome ^ syndromes[y]
                longer_by_syndrome[key] = longer_by_syndrome.get(key, 0) | (tails & shorter) << start
        edges, signs, by_syndrome = longer, longer_signs, longer_by_syndrome
    after = [(1 << comb(n - 1 - x, s)) - 1 for x in range(n)]

    def extend(first: int, signs: int, projection: int, syndrome: int, left: int) -> int:
        """Gives a head `left` more elements from `first` on, and then every tail."""
        if not left:
            tails = by_syndrome.get(syndrome, 0) & (after[first - 1] if first else -1)
            return (tails.bit_count() - 2 * (signs & tails).bit_count()) * (1 - projection.bit_count() % 4)
        total = 0
        for x in [first] if first < anchors else range(first, n):
            own = signs & after[x] ^ edges[x]
            total += extend(x + 1, own, projection ^ projections[x], syndrome ^ syndromes[x], left - 1)
        return total

    wanted = sum((word.bit_count() // 2 % 2) << i for i, word in enumerate(hull))
    return scale * extend(0, signs, 0, wanted, anchors + size - s)


def summed_coefficient(family: str, basis: list[int], n: int, last: int) -> Fraction:
    """The lowest of Gleason's coefficients that the signed sums up to S_last fix."""
    weights, sums = range(last % 4, last + 1, 4), list[Fraction]()
    for j in reversed(weights):
        # For eqr, PGL2(p) preserves the terms, and takes any three points to any other three.
        anchors = min(j, 3) if family == "eqr" else 0
        if comb(n - anchors, j - anchors) > MOST_SETS:
            stop(2, f"The signed sum S_{j} has too many terms for this checker.")
        sums.insert(0, Fraction(signed_sum(basis, n, anchors, j - anchors) * comb(n, anchors), comb(j, anchors)))
    for i in range(len(sums)):
        r = n // 8 - i
        for power in range(1, len(sums) - i):
            sums[i + power] -= sums[i] * (-1) ** power * comb(2 * r, power)
    return sums[-1] / (-1 if r % 2 else 1) / (1 << n - 6 * r)


def identity(family: str, p: int, n: int, lowered: int) -> tuple[dict[int, int], int]:
    """The factors c_w in: sum of c_w A_w = K_j. Unless j is lowered, theory also gives the value."""
    if p % 4 == 3:  # Doubly-even and self-dual: the coefficient past the basis is 0.
        step, f, power, exchange, g, j, value = 4, [1, 14, 1], n // 8, 3, [0, 1, -4, 6, -4, 1], n // 24 + 1, 0
    else:  # Even and formally self-dual: the last coefficient has a closed form (docs/proofs/last-coefficient.md).
        step, f, power, exchange, g, j = 2, [1, 1], n // 2, 4, [0, 1, -2, 1], n // 8
        sign = -1 if (j % 2 == 1) == (pow(2, (p - 1) // 4, p) == 1) else 1
        value = sign * (p + 1) // 2 if family == "eqr" else -(p * p - 1) // 4
    j -= lowered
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
    if header not in ("gleason-certificate 1", "gleason-certificate 2") or not named:
        stop(2, "The file does not start with `gleason-certificate 1` or 2, and `code eqr:P` or `code qdc:P`.")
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

    last_sum = 0
    if header.endswith("2"):
        sums = re.fullmatch(r"sums ([0-9]{1,4})", next(lines, (0, ""))[1])
        last_sum = int(sums[1]) if sums else 0
        if p % 4 == 3 or last_sum % 4 != n // 2 % 4 or not 0 < last_sum // 4 < n // 8:
            stop(2, f"The line after the code names no signed sum of {family}:{p}, as `sums 9` does for eqr:137.")
    factors, value = identity(family, p, n, last_sum // 4)
    if last_sum:
        coefficient = summed_coefficient(family, basis, n, last_sum)
        if coefficient.denominator > 1:
            stop(2, "The signed sums give no whole coefficient, which is a fault here.")
        value = coefficient.numerator
        print(f"The signed sums up to S_{last_sum} give K_{max(factors) // 2} = {value}.")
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
