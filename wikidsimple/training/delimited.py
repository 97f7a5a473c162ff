"""Split TSV or CSV into rows, finding the delimiter and whether quotes are markup."""

import contextlib
import csv
import io
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass

from wikidsimple.errors import WikidSimpleError
from wikidsimple.text.files import split_lines
from wikidsimple.training.pair_columns import pair_columns

HEADER_REACH = 5  # A header is among the first so many rows.

_SAMPLE = 200
_EMPTY = re.compile(r'(?:[\s,;]|"")*')
_DECLARED = re.compile(r"sep=([,;\t|])(?=[\r\n])")
_QUOTED_FIELD = re.compile(r'(?<![^\t\r\n])"[^"]*(?:""[^"]*)*"(?![^\t\r\n])')


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]


def is_empty(line: str) -> bool:
    """Whether a line holds nothing but delimiters."""
    return _EMPTY.fullmatch(line) is not None


def read_rows(text: str, name: str, suffix: str) -> tuple[list[Row], str]:
    """The rows that are not empty, and their delimiter."""
    if declared := _DECLARED.match(text):  # Excel's way to name the delimiter.
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text, suffix)
    if delimiter == "\t":
        return _tab_rows(text, name), delimiter
    return list(_quoted_rows(text, name, delimiter, trim=True)), delimiter


def _delimiter(text: str, suffix: str) -> str:
    if suffix in (".tsv", ".tab") and "\t" in text:
        return "\t"

    def fit(delimiter: str) -> tuple[bool, int, int]:
        rows: list[Row] = []
        source = _literal_rows(text) if delimiter == "\t" else _quoted_rows(text, "", delimiter)
        with contextlib.suppress(WikidSimpleError):  # The rows before a fault still count.
            for row in itertools.islice(source, _SAMPLE):
                rows.append(row)
        split = [cells for row in rows if len(cells := list(filter(None, row.cells))) > 1]
        # In prose a space follows a comma or a semicolon, so that is no sign of a delimiter.
        tight = sum(delimiter == "\t" or not any(c[0] == " " for c in row[1:]) for row in split)
        loose = sum(len(row) == 2 for row in split) if suffix == ".csv" else 0
        return any(pair_columns(row.cells) for row in rows[:HEADER_REACH]), tight, loose

    return max(",;\t" if suffix == ".csv" else "\t,;", key=fit)


def _tab_rows(text: str, name: str) -> list[Row]:
    """Quotes are text, unless all are placed as a spreadsheet would and some show its hand."""
    literal = list(_literal_rows(text))
    fields = [field[1:-1] for field in _QUOTED_FIELD.findall(text)]
    if not fields or '"' in _QUOTED_FIELD.sub("", text):
        return literal
    quoted = list(_quoted_rows(text, name, "\t"))
    if _shape(literal) != _shape(quoted):
        return literal if len({len(row.cells) for row in literal}) == 1 else quoted
    bare = _QUOTED_FIELD.sub("", text)
    evident = (
        any('""' in field for field in fields)
        or any(pair_columns(row.cells) for row in literal[:1] if '"' in row.cells[-1])
        or (len(quoted) > 1 and not re.search(r"[^\s\d]", bare))
        # Excel quotes exactly the fields that hold a comma.
        or (all("," in field for field in fields) and "," not in bare)
    )
    return quoted if evident else literal


def _shape(rows: list[Row]) -> list[int]:
    return [len(row.cells) for row in rows]


def _literal_rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(split_lines(text), 1):
        if not is_empty(line):
            yield Row(number, line.split("\t"))


def _quoted_rows(text: str, name: str, delimiter: str, trim: bool = False) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=trim)
    number = 1
    try:
        for cells in reader:
            if not is_empty("".join(cells)):
                yield Row(number, [cell.strip() for cell in cells] if trim else cells)
            number = reader.line_num + 1
    except csv.Error as error:
        raise WikidSimpleError(
            f"{name} line {number}: badly quoted field ({error}); "
            'close each quoted field, and write a quote inside it as ""'
        ) from None
