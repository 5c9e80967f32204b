"""The manual's code runs, and prints what the manual says."""

import re
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[3] / "docs"


@pytest.mark.parametrize("page", ["python.md", "search.md"])
def test_the_code_of_a_page_prints_its_output(page: str, capsys: pytest.CaptureFixture[str]) -> None:
    text = (DOCS / page).read_text(encoding="utf-8")
    code, output = ("".join(re.findall(f"```{kind}\n(.*?)```", text, re.DOTALL)) for kind in ("python", "text"))
    exec(code, {})
    assert output and capsys.readouterr().out == output
