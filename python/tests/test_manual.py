"""The examples of docs/python.md, with its sweep on a local cluster."""

import doctest
import re
import subprocess
import sys
from pathlib import Path


def blocks(checkout: Path, language: str) -> list[str]:
    page = (checkout / "docs" / "python.md").read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


def test_the_examples_print_what_they_claim(checkout: Path) -> None:
    examples = doctest.DocTestParser().get_doctest("".join(blocks(checkout, "pycon")), {}, "python.md", None, None)
    result = doctest.DocTestRunner().run(examples)
    assert result.attempted > 10 and result.failed == 0


def test_the_sweep(checkout: Path, tmp_path: Path) -> None:
    [sweep] = blocks(checkout, "python")
    (tmp_path / "sweep.py").write_text(sweep, encoding="utf-8")
    printed = subprocess.check_output([sys.executable, "sweep.py"], cwd=tmp_path, text=True, timeout=300)
    assert printed.splitlines() == re.findall(r"#=> (.*)", sweep)
