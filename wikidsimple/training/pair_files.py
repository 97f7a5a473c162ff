"""Read training pairs from files."""

from __future__ import annotations

from collections.abc import Iterator

from wikidsimple.errors import WikidSimpleError
from wikidsimple.parsing.penn import read_trees
from wikidsimple.text.files import read_lines


def read_pairs(path: str, format: str) -> Iterator[tuple[str, str]]:
    """A pair a line: complex TAB simple. Blank lines are passed over."""
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip():
            continue
        columns = line.split("\t")
        if len(columns) != 2:
            raise WikidSimpleError(
                f"{path} line {number}: {len(columns)} column{'s' * (len(columns) > 1)}, "
                "expected 2 (complex TAB simple)"
            )
        yield _checked(columns[0], format, path, number), _checked(columns[1], format, path, number)


def read_parallel_files(complex: str, simple: str, format: str) -> Iterator[tuple[str, str]]:
    firsts = read_lines(complex)
    seconds = read_matching(simple, complex, len(firsts))
    for number, (first, second) in enumerate(zip(firsts, seconds, strict=True), 1):
        if first.strip() or second.strip():
            yield _checked(first, format, complex, number), _checked(second, format, simple, number)


def read_matching(path: str, other: str, count: int) -> list[str]:
    """The lines of a file that must match the `count` lines of another."""
    lines = read_lines(path)
    if len(lines) != count:
        raise WikidSimpleError(
            f"{other} has {count} lines but {path} has {len(lines)}; they must match line for line"
        )
    return lines


def _checked(side: str, format: str, path: str, number: int) -> str:
    if not side.strip():
        raise WikidSimpleError(f"{path} line {number}: one side of the pair is empty")
    if format == "ptb":
        list(read_trees([side], path, number))
    return side
