"""Read training pairs from files."""

from __future__ import annotations

import json
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

from wikidsimple.errors import WikidSimpleError
from wikidsimple.parsing.penn import as_one_tree
from wikidsimple.text.files import display_name, read_lines, read_text, split_lines
from wikidsimple.training.delimited import HEADER_REACH, Row, is_empty, read_rows
from wikidsimple.training.pair_columns import pair_columns

_JSON_START = re.compile(r'\s*(?:\{\s*"[^"]*"\s*:|\[\s*".*"\s*,\s*".*"\s*\]\s*$)')
_SENTENCE_END = re.compile(r"[.!?][\s\"'”’)]*$")
_LINE_BREAK = re.compile(r"[\r\n]+")
_SURROGATE = re.compile("[\ud800-\udfff]")


def read_pairs(path: str, format: str, encoding: str | None = None) -> Iterator[tuple[str, str]]:
    """The pairs of a TSV, CSV or JSON Lines file. `format` says what each side is."""
    text, name, suffix = read_text(path, encoding), display_name(path), Path(path).suffix.lower()
    lines = [(n, line) for n, line in enumerate(split_lines(text), 1) if not is_empty(line)]
    if suffix in (".jsonl", ".ndjson", ".json") or any(
        _JSON_START.match(line) and "\t" not in line for _, line in lines[:2]
    ):
        pairs = _json_pairs(lines, name)
    else:
        pairs = _table_pairs(*read_rows(text, name, suffix), name)
    for number, complex, simple in pairs:
        yield _checked(complex, format, name, number), _checked(simple, format, name, number)


def read_parallel_files(
    complex: str, simple: str, format: str, encoding: str | None = None
) -> Iterator[tuple[str, str]]:
    """The pairs of two files that match line for line."""
    firsts = read_lines(complex, encoding)
    seconds = read_matching(simple, complex, len(firsts), encoding)
    for number, (first, second) in enumerate(zip(firsts, seconds, strict=True), 1):
        is_header = number == 1 and pair_columns([first, second]) == (0, 1)
        if (first.strip() or second.strip()) and not is_header:
            yield _checked(first, format, complex, number), _checked(second, format, simple, number)


def read_matching(path: str, other: str, count: int, encoding: str | None = None) -> list[str]:
    """The lines of a file that must match the `count` lines of another."""
    lines = read_lines(path, encoding)
    if len(lines) != count:
        raise WikidSimpleError(
            f"{other} has {count} lines but {path} has {len(lines)}; they must match line for line"
        )
    return lines


def _table_pairs(rows: list[Row], delimiter: str, name: str) -> Iterator[tuple[int, str, str]]:
    header, rows = _split_header(rows, name)
    columns = pair_columns(header)
    if columns:
        width, layout = _width(header), "as in the header"
    else:
        # A spreadsheet's table need not start in its first column.
        margin = min((_margin(row.cells) for row in rows), default=0)
        margin = margin if any(_width(row.cells) > 2 for row in rows) else 0
        columns, width = (margin, margin + 1), margin + 2
        layout = "complex TAB simple" if delimiter == "\t" else f"complex{delimiter}simple"
    for row in rows:
        if row.cells == header:  # Files that were joined repeat it.
            continue
        count = max(_width(row.cells), min(len(row.cells), width))
        if count != width:
            advice = ""
            if count > width and row is rows[0] and not header:
                advice = "; a header with `complex` and `simple` can say which columns to use"
            elif count > width and delimiter != "\t":
                advice = f"; put quotes round a field that holds '{delimiter}'"
            raise WikidSimpleError(
                f"{name} line {row.line}: {count} column{'s' * (count > 1)}, "
                f"expected {width} ({layout}){advice}"
            )
        yield row.line, row.cells[columns[0]], row.cells[columns[1]]


def _split_header(rows: list[Row], name: str) -> tuple[list[str], list[Row]]:
    """The header's names, if there are any, and the rows below the title and the header."""
    for index, row in enumerate(rows[:HEADER_REACH]):
        if pair_columns(row.cells):
            for title in rows[:index]:
                _warn_of_title(name, title.line, " ".join(title.cells))
            return row.cells, rows[index + 1 :]
        if len(filled := _filled(row)) > 1 and any(map(_SENTENCE_END.search, filled)):
            break
    if len(rows) > 1 and len(_filled(rows[0])) == 1 and len(_filled(rows[1])) > 1:
        # A whole sentence is more likely a pair that has lost a side.
        if not _SENTENCE_END.search(title_text := _filled(rows[0])[0]):
            _warn_of_title(name, rows[0].line, title_text)
            rows = rows[1:]
    if len(rows) > 1 and len(first := _filled(rows[0])) == 2:
        if all(map(str.isidentifier, first)) and all(" " in cell for cell in _filled(rows[1])):
            warnings.warn(
                f"{name} line {rows[0].line}: read as a pair; if it is a header, "
                "call the columns `complex` and `simple`",
                stacklevel=2,
            )
    return [], rows


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell.strip()]


def _margin(cells: list[str]) -> int:
    """How many empty cells come first."""
    return next((index for index, cell in enumerate(cells) if cell.strip()), len(cells))


def _width(cells: list[str]) -> int:
    """How many cells there are, without the empty ones that pad a row."""
    return len(cells) - _margin(cells[::-1])


def _json_pairs(lines: list[tuple[int, str]], name: str) -> Iterator[tuple[int, str, str]]:
    if len(lines) > 1 and not re.search(r"[\[\]{}]", lines[0][1]):
        _warn_of_title(name, *lines[0])
        lines = lines[1:]
    header: list[str] = []
    for index, (number, line) in enumerate(lines):
        place = f"{name} line {number}"
        try:
            record = json.loads(line)
        except (ValueError, RecursionError) as error:
            cause = getattr(error, "msg", "too large or too deep")
            raise WikidSimpleError(
                f"{place}: not valid JSON ({cause}); expected one whole pair a line"
            ) from None
        if index == 0 and isinstance(record, list) and pair_columns(list(map(str, record))):
            header = list(map(str, record))
        else:
            yield number, *_json_sides(record, header or ["complex", "simple"], place)


def _json_sides(record: object, header: list[str], place: str) -> tuple[str, str]:
    if isinstance(record, dict):
        names, values = list(record), list(record.values())
    elif isinstance(record, list) and len(record) == len(header):
        names, values = header, record
    else:
        raise WikidSimpleError(f"{place}: expected an object, or an array of {len(header)} strings")
    columns = pair_columns(names)
    if columns is None:
        raise WikidSimpleError(
            f"{place}: expected the keys `complex` and `simple` (or `source` and `target`), "
            f"found {', '.join(names) or 'none'}"
        )
    for column in columns:
        if not isinstance(values[column], str):
            raise WikidSimpleError(f"{place}: `{names[column]}` is not a string")
        if _SURROGATE.search(values[column]):
            raise WikidSimpleError(f"{place}: `{names[column]}` has half of a surrogate pair")
    return values[columns[0]], values[columns[1]]


def _warn_of_title(name: str, number: int, title: str) -> None:
    warnings.warn(f"{name} line {number}: skipped as a title: {title.strip()[:60]}", stacklevel=2)


def _checked(side: str, format: str, path: str, number: int) -> str:
    if not side.strip():
        raise WikidSimpleError(f"{path} line {number}: one side of the pair is empty")
    side = _LINE_BREAK.sub(" ", side)
    if format == "ptb":
        as_one_tree(side, path, number)
    return side
