import doctest
from pathlib import Path


def test_the_example_runs():
    page = Path(__file__).parents[2] / "docs" / "automata.md"
    results = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed
