"""The package as its users call it. The mathematics is tested in the core."""

from __future__ import annotations

import itertools
import json
import multiprocessing
import pickle
import random
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pytest

import gleason
from gleason import Code, _native

INPUTS = Path(__file__).parents[3] / "tests/inputs"
HAMMING = [[1, 0, 0, 0, 1, 1, 0], [0, 1, 0, 0, 1, 0, 1], [0, 0, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
LARGE = Code(np.random.default_rng(0).integers(0, 2, (80, 200)))


def test_the_golay_code() -> None:
    code = Code("eqr:23")
    counts = code.weight_distribution()
    assert (len(counts), counts[8], sum(counts), type(counts[8])) == (25, 759, 2**12, int)
    assert (code.n, code.k, code.minimum_distance(), code.automorphism_group().order) == (24, 12, 8, 244823040)
    assert code.is_equivalent(Code.read(INPUTS / "golay_commas.csv"))
    assert not code.is_equivalent("sum(eqr:7;sum(eqr:7;eqr:7))")
    assert code.has_distance(8) and not code.has_distance(9)
    assert len(code.words(8)) == 759 and list(code.word_orbits((8, 12)).values()) in ([759, 2576], [2576, 759])
    assert [(design.w, design.t, design.lambda_) for design in code.designs(8)] == [(8, 5, 1)]
    assert code.congruences(8).congruences.residues == {8: 759}
    assert code.double_circulant_form("bordered").form.size == 11
    assert sum(Code("bch:255:3").weight_distribution()) == 2**247


@pytest.mark.parametrize(
    "rows",
    [
        HAMMING,
        *(np.array(HAMMING, dtype=kind) for kind in (np.int64, np.uint8, bool, float)),
        np.array(HAMMING).T.copy().T,
        list(np.array(HAMMING)),
        ["".join(map(str, row)) for row in HAMMING],
        (iter(row) for row in HAMMING),
    ],
)
def test_anything_that_iterates_as_rows_is_a_code(rows: Any) -> None:
    assert Code(rows).generator_matrix() == HAMMING


def field_array(order: int) -> Any:
    """As in the package galois, whose arrays have their field as their class."""
    return np.array(HAMMING).view(type("Field", (np.ndarray,), {"characteristic": order, "order": order}))


def test_an_array_over_another_field_is_refused() -> None:
    assert Code(field_array(2)).generator_matrix() == HAMMING
    for rows in (field_array(3), list(field_array(3))):
        with pytest.raises(gleason.Error, match=r"GF\(3\)"):
            Code(rows)


def test_a_file_that_speaks_of_parity_checks_waits_to_be_settled(tmp_path: Path) -> None:
    path = tmp_path / "checks.m"
    path.write_text("H = [1 0 1 0 1 0 1; 0 1 1 0 0 1 1; 0 0 0 1 1 1 1]")
    with pytest.raises(gleason.Error, match="try parity_check=True or generator=True"):
        Code.read(path)
    assert (Code.read(path, parity_check=True).k, Code(path, generator=True).k) == (4, 3)
    with pytest.raises(gleason.Error, match="one of the two"):
        Code.read(path, parity_check=True, generator=True)


def test_matrices_and_words() -> None:
    code = Code(Code(HAMMING).parity_check_matrix(), parity_check=True)
    assert code.k == 4 and code.dual().k == 3 and HAMMING[0] in code and "1000000" not in code
    assert pickle.loads(pickle.dumps(code)).generator_matrix() == code.generator_matrix()


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ([[1, 0], [0, 2]], "row 2, column 2: 2 is not 0 or 1"),
        ([[1, 2, 1]], "column 2"),
        (np.array([[1, 256]]), "256 is not"),
        ([[1, 0.5]], "0.5 is not"),
        ([[1, -1]], "-1 is not"),
        ([[1, 0, 1], [1, 1, 0], [0, 1]], "row 3 has 2 entries"),
        ([1, 0, 1], "row 1 is 1"),
        ([{0, 1}], "not a sequence"),
        ([], "empty"),
        (None, "not None"),
        ([itertools.repeat(1)], "limit"),
        ("puncture(golay;24)", "from 0 to 23"),
    ],
)
def test_bad_input_is_refused_with_its_cause(source: Any, cause: str) -> None:
    with pytest.raises(gleason.Error, match=cause):
        Code(source)


def test_an_error_has_its_kind_place_and_suggestions() -> None:
    with pytest.raises(gleason.Error, match="37 ≡ 5 mod 8") as raised:
        Code("ext(eqr:37)")
    assert (raised.value.kind, raised.value.place, raised.value.suggestions) == ("value", (4, 10), ["ext(qdc:37)"])
    with pytest.raises(gleason.Error, match="over a day"):
        LARGE.weight_distribution()


def test_a_bound_is_never_a_count() -> None:
    code = Code("eqr:239")
    with pytest.raises(gleason.Unfinished) as raised:
        code.minimum_distance(time_limit=0)
    assert raised.value.result.lower < 32 <= raised.value.result.upper and raised.value.result.d is None
    with pytest.raises(gleason.Unfinished) as raised:
        LARGE.weight_distribution(time_limit=0)
    assert raised.value.result.weights[32].count is None and "unknown" in raised.value.result._repr_html_()
    bounded = gleason.Weight({"w": 8, "status": "at-least", "count": 5, "source": "counted"})
    assert (bounded.count, bounded.at_least) == (None, 5)


def test_a_report_is_a_table() -> None:
    report = Code("golay").weights(range(8, 13))
    assert report.counts() == {8: 759, 9: 0, 10: 0, 11: 0, 12: 2576}
    assert "<td>8</td><td>759</td>" in report._repr_html_() and "[24, 12, 8]" in repr(report)
    assert "2576" in pickle.loads(pickle.dumps(report)).export("csv")


def test_shards_merge_and_a_checkpoint_keeps_to_its_job(tmp_path: Path) -> None:
    code, files = Code("eqr:71"), [tmp_path / f"{i}.json" for i in range(2)]
    for i, file in enumerate(files):
        code.weights(checkpoint=file, shard=(i, 2))
    assert gleason.merge(files).counts() == code.weights(checkpoint=files[0]).counts() == code.weights().counts()
    with pytest.raises(gleason.Error):
        Code("eqr:47").weights(checkpoint=files[0])


def test_a_checkpoint_keeps_its_link_and_its_mode(tmp_path: Path) -> None:
    code, file, link = Code("eqr:97"), tmp_path / "run.json", tmp_path / "link.json"
    link.symlink_to(file.name)
    code.weights(checkpoint=link, shard=(0, 2))
    file.chmod(0o640)
    code.weights(checkpoint=str(link), shard=(1, 2))
    assert link.is_symlink() and file.stat().st_mode & 0o777 == 0o640
    assert gleason.merge([file]).finished


def test_shards_that_share_a_checkpoint_lose_nothing(tmp_path: Path) -> None:
    code, file = Code("eqr:113"), tmp_path / "run.json"
    with ThreadPoolExecutor(3) as pool:
        list(
            pool.map(lambda i: code.weights(method="lowest-image", checkpoint=file, shard=(i, 3), threads=1), range(3))
        )
    assert gleason.merge([file]).finished


def test_a_checkpoint_replaces_no_other_file(tmp_path: Path) -> None:
    file = tmp_path / "thesis.tex"
    file.write_text("my thesis")
    for path, cause in [(file, "left as it is"), (tmp_path, "plain file"), (tmp_path / "no/run.json", "cannot write")]:
        with pytest.raises(gleason.Error, match=cause):
            Code("golay").weights(checkpoint=path)
    assert file.read_text() == "my thesis"


def test_an_incomplete_certificate_fails_a_check() -> None:
    found = gleason.verify("\n".join(Code("eqr:71").certificate().splitlines()[:-1]))
    assert found.verdict == "incomplete"
    assert [check.name for check in found.report.checks if not check.passed] == ["completeness"]


def test_the_other_commands() -> None:
    assert [each.members for each in gleason.classify(["golay", HAMMING, "qdc:11", "hamming:3"])] == [[0, 2], [1, 3]]
    assert Code("golay").check({8: 758}).verdict == "refuted"
    assert Code("eqr:7").check([1, 0, 0, 0, 14, 0, 0, 0, 1]).verdict == "confirmed"
    assert Code("hamming:3").cyclic_structure().words == 16
    assert {7} < {each.counts.get(4) for each in gleason.cyclic_codes(7)}
    # Conway and Sloane 1990.
    assert {family.code[12].constant for family in gleason.enumerators(60, 12)} == {2555, 3451}
    assert Code("bdc:29:0x1ddadef8:0").shadow().counts()[10] == 319
    assert gleason.crc("0xA001", 48, notation="reversed").weights(4).counts() == {4: 364}
    assert gleason.crc("32'hAF", 8).n == 40
    with pytest.raises(ValueError, match="could be 8, as it is written, or 64"):
        gleason.crc("0x1B", 8)
    assert gleason.crc_profile("0x8005", width=16).profile[4] == 2**15 - 1 - 16
    assert gleason.verify(Code("eqr:47").certificate()).verdict == "proved"


def test_a_class_that_failed_a_check_is_not_one_that_there_was_no_time_for(monkeypatch: pytest.MonkeyPatch) -> None:
    assert all(each.counts is None and each.seconds is not None for each in gleason.cyclic_codes(7, time_limit=0))
    # No honest count fails, so the core's answer gets the mark that its own tests see it give.
    atlas = _native.atlas((1, None), 7, 7)
    atlas[0]["codes"][2].update(counts=None, failed={"name": "sum", "passed": False, "detail": "It is off."})
    monkeypatch.setattr(_native, "atlas", lambda *_: atlas)
    with pytest.raises(gleason.CheckFailed, match="sum failed") as raised:
        gleason.cyclic_codes(7)
    assert raised.value.result.spec == "cyclic:7:h=f1"


def test_other_threads_run_and_ctrl_c_is_answered() -> None:
    # A job in a script's background starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer can raise the signal only while the search does not hold the GIL.
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        Code("fc:60:0x1234567890abcde:0xfedcba987654321").minimum_distance(threads=2)


def _count(spec: str) -> int:
    return Code(spec).weight_distribution(threads=2)[8]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_starts_its_own_threads() -> None:
    assert _count("golay") == 759
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(_count, ["golay"]).get(timeout=120) == 759


def test_codes_with_the_same_words_are_equal() -> None:
    golay = gleason.Code("golay")
    assert len({golay, Code("eqr:23"), golay.dual(), Code(np.array(golay)), golay.puncture([23]).extend()}) == 1
    assert golay != gleason.Code("qdc:11") and golay != "golay"
    assert Code("matrix:00") != Code("matrix:000") and np.array(Code("matrix:00")).shape == (0, 2)
    assert Code(np.zeros((0, 2))) == Code("matrix:00")
    assert golay.shorten([23]) == gleason.Code("qr:23").even_subcode()
    assert golay.direct_sum(golay).k == 24 and [1, 1] + [0] * 22 in golay.neighbour([1, 1] + [0] * 22)
    assert gleason.Code("poly:3000:0x107") == gleason.Code("poly:3000:x^8+x^2+x+1")


def test_several_codes_make_a_table_and_a_chart() -> None:
    table = gleason.table(["golay", [[1, 1]]], labels=["G"], format="csv")
    assert table.splitlines()[:3] == ['w,"G","matrix:11"', "0,1,1", "2,0,1"]
    named = [pickle.loads(pickle.dumps(Code.read(INPUTS / "golay_commas.csv"))), Code("eqr:7", label="H8")]
    assert gleason.table([*named, named[1].dual()], format="csv").startswith('w,"golay_commas.csv","H8","dual(eqr:7)"')
    assert gleason.table(named, labels=[None, "B"], weights=(8, 12), format="csv").startswith(
        'w,"golay_commas.csv","B"\n8,759,1\n12,2576,\n'
    )
    assert gleason.chart(named, x_range="2..9") == gleason.chart(named, x_range=(2, 9))
    with pytest.raises(gleason.Error, match="a list of codes"):
        gleason.chart(named[0])  # type: ignore[arg-type]
    twins = [np.array(Code(spec)) for spec in ("golay", "qdc:11")]
    assert gleason.table(twins, format="csv").startswith('w,"1st code","2nd code"')
    chart = gleason.chart(["golay", "rm:2:5"], kind="union", labels=["a<b"], x_range=(2, 8))
    assert "a<b" in "".join(ElementTree.fromstring(chart._repr_svg_()).itertext())
    with pytest.raises(gleason.Error, match="2 labels for 1"):
        gleason.chart(["golay"], labels=["a", "b"])
    with pytest.raises(gleason.Unfinished) as stopped:
        gleason.table(["eqr:239"], time_limit=0)
    assert "?" in stopped.value.result
    assert "<td>244823040</td>" in gleason.classify(["golay", "qdc:11"])._repr_html_()


def test_a_css_code_has_two_distances() -> None:
    checks = np.array(gleason.Code("hamming:3").dual())
    steane = gleason.css(checks, checks, count=True)
    assert (steane.n, steane.k, steane.d, steane.z.count) == (7, 1, 3, 7)
    assert gleason.css("bb:6:6:x^3+y+y^2:y^3+x+x^2").d == 6


def test_every_answer_goes_into_a_paper_and_a_notebook() -> None:
    code = Code("bdc:29:0x1ddadef8:0")
    classes = gleason.classify([code, INPUTS / "golay_commas.csv", "golay"], labels=["<C_1>"])
    assert [(each.d, each.order) for each in classes[1:]] == [(8, 244823040)] and classes[0].family.shadow_word == 2
    answers: list[tuple[Any, str]] = [
        (classes, "golay_commas.csv, eqr:23"),
        (code.shadow(), "63800"),
        (gleason.enumerators(60, 12), "3451"),
        (Code("golay").designs(), "5-(24, 8, 1)"),
        (gleason.cyclic_codes(7), "cyclic:7:h=f1"),
        (Code("golay").automorphism_group(), "244823040"),
    ]
    for answer, shown in answers:
        copy = pickle.loads(pickle.dumps(answer))
        assert copy == answer and shown in copy._repr_html_() and shown in copy.export("csv")
        assert shown.replace("_", r"\_") in copy.export("latex").replace(r"\allowbreak{}", "")
    assert (
        "<td>&lt;C_1&gt;</td>" in classes._repr_html_() and json.loads(classes.export("json"))["labels"][0] == "<C_1>"
    )
    assert "Aut := Group([" in answers[-1][0].export("gap")
    with pytest.raises(gleason.Error, match="but as csv, latex"):
        classes.export("gap")


def test_a_walk_of_a_thousand_neighbours_has_one_spec() -> None:
    code, draw = Code("bdc:29:0x1ddadef8:0"), random.Random(1)
    for _ in range(1000):
        support = draw.sample(range(60), 12)
        before, code = code, code.neighbour(support=support)
    word = [int(i in support) for i in range(60)]
    assert code == code.dual() == before.neighbour(word) == before.neighbour(set(support)) != before and word in code
    assert pickle.loads(pickle.dumps(code)).generator_matrix() == code.generator_matrix()
    assert code.neighbour(support=[]) == code and sum(code.weight_distribution()) == 2**30
    with pytest.raises(gleason.Error, match="no coordinate 60"):
        code.neighbour({1, 60})
