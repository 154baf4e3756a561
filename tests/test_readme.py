"""Sage's doctest runner does not read Markdown, so the README's examples run here."""

import doctest
import re
from pathlib import Path

import sage.all
from sage.repl.preparse import preparse

ROOT = Path(__file__).resolve().parents[1]


def test_the_examples_of_the_readme(monkeypatch):
    monkeypatch.chdir(ROOT)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    text = re.sub(r"^sage: (.*)", lambda line: ">>> " + preparse(line[1]), "\n".join(blocks), flags=re.M)
    test = doctest.DocTestParser().get_doctest(text, dict(vars(sage.all)), "README.md", "README.md", 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed
