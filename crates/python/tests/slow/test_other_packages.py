"""Codes from the real Sage, galois and komm, and our exports in Sage. `./dev test --slow` installs those."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import numpy as np
import pytest

import gleason
from gleason import Code

# They have no types, and the linters run without them.
sage, galois, komm = map(import_module, ["sage.all__sagemath_modules", "galois", "komm"])
GOLAY = Code("golay")


def in_sage(*scripts: str) -> dict[str, Any]:
    """The variables after Sage has read these files."""
    names = {**vars(sage), **vars(import_module("sage.all__sagemath_gap"))}
    for script in scripts:
        exec(import_module("sage.repl.preparse").preparse_file(script), names)
    return names


def test_a_matrix_a_space_and_a_code_of_sage_are_read() -> None:
    matrix = sage.matrix(sage.GF(2), GOLAY.generator_matrix())
    whole_numbers, sparse = matrix.change_ring(sage.ZZ), matrix.sparse_matrix()
    for source in (matrix, whole_numbers, sparse, matrix.rows(), matrix.row_space(), sage.LinearCode(matrix)):
        assert Code(source) == GOLAY
    assert matrix.row(0) in GOLAY and GOLAY.neighbour(matrix.row(0)) == GOLAY
    assert Code(sage.codes.HammingCode(sage.GF(2), 3).parity_check_matrix(), parity_check=True).k == 4
    assert GOLAY.puncture([sage.Integer(23)]).weights(sage.Integer(7)).counts() == {7: 253}


def test_a_space_of_sage_is_read_by_its_basis() -> None:
    assert Code(sage.VectorSpace(sage.GF(2), 200)).k == 200
    assert Code(sage.matrix(sage.GF(2), [[1] * 200]).right_kernel()) == Code([[1] * 200]).dual()
    zero = Code(sage.VectorSpace(sage.GF(2), 5).zero_subspace())
    assert (zero.n, zero.k) == (5, 0)


def test_other_fields_are_refused() -> None:
    ternary = sage.matrix(sage.GF(3), [[1, 0, 1], [0, 1, 1]])
    for source in (ternary, ternary.rows(), ternary.row_space(), sage.LinearCode(ternary), galois.GF(3)([[1, 0, 1]])):
        with pytest.raises(gleason.Error, match=r"GF\(3\)"):
            Code(source)


def test_codes_of_galois_and_komm_are_read() -> None:
    bch = galois.BCH(31, 16)
    assert Code(bch) == Code(bch.H, parity_check=True) and Code(bch).is_equivalent("bch:31:7")
    assert bch.encode(galois.GF2.Ones(16)) in Code(bch)
    for theirs, spec in [
        (komm.GolayCode(extended=True), "golay"),
        (komm.ReedMullerCode(2, 5), "rm:2:5"),
        (komm.BCHCode(mu=5, delta=7), "bch:31:7"),
        (komm.TerminatedConvolutionalCode(komm.ConvolutionalCode([[0o7, 0o5]]), 6, "tail-biting"), "tb:6:0o7,0o5"),
    ]:
        assert Code(theirs).is_equivalent(spec), spec
    assert list(komm.BlockCode(np.array(GOLAY)).codeword_weight_distribution()) == GOLAY.weight_distribution()


@pytest.mark.parametrize("spec", ["golay", "bch:15:5", "matrix:000"])
def test_sage_reads_our_matrix_and_finds_our_enumerator(spec: str) -> None:
    code = Code(spec)
    found = in_sage(code.export("sage"), code.weights().export("sage"))
    assert found["G"].base_ring() is sage.GF(2) and Code(found["G"]) == code
    assert found["A"] == sum(found["z"] ** word.hamming_weight() for word in found["G"].row_space())


def test_sage_reads_a_part_of_an_enumerator_and_several_at_once() -> None:
    part, several = GOLAY.weights((7, 8)).export("sage"), gleason.table(["hamming:3", "bch:255:3"], format="sage")
    found = in_sage(part, several)
    assert (found["A_partial"], found["A1"][3], found["A2"](1)) == (759 * found["z"] ** 8, 7, 2**247)


@pytest.mark.parametrize("spec", ["golay", "matrix:11000,00110", "matrix:1"])
def test_sage_finds_the_order_of_our_group_and_that_it_keeps_the_code(spec: str) -> None:
    code = Code(spec)
    group = code.automorphism_group()
    found = in_sage(code.export("sage"), group.export("sage"))
    assert (found["Aut"].order(), found["Aut"].degree()) == (group.order, code.n)
    for generator in found["Aut"].gens():
        assert Code(found["G"].matrix_from_columns([generator(j + 1) - 1 for j in range(code.n)])) == code
