"""A file as lines of tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from automata.errors import AutomataError
from automata.patterns import RESERVED

# A symbol; the "." or ":" joined to it; the label after that ":"; or else a mark, which is any
# other token. A tuple, as `findall` gives it, since making objects would double the time.
Token = tuple[str, str, str, str]
END: Token = ("", "", "", "")

QUOTED = r'"""|"[^"\r\n]*"'


class TiburonSyntaxError(AutomataError):
    """A fault in a file. Lines and columns count from 1."""

    def __init__(self, name: str, line: int, column: int, problem: str) -> None:
        super().__init__(name, line, column, problem)  # all of them, so that it can be pickled
        self.name, self.line, self.column, self.problem = name, line, column, problem

    def __str__(self) -> str:
        return f"{self.name} line {self.line}, column {self.column}: {self.problem}"


class Dialect(NamedTuple):
    symbol: re.Pattern[str]
    token: re.Pattern[str]


def _dialect(joiners: str) -> Dialect:
    symbol = rf'{QUOTED}|(?:[^\s()"%#@{joiners}-]|-(?!>))+'
    joiner = f"[{joiners}]" if joiners else "(?!)"
    mark = r"->|%.*|[#@]\s*[^\s#@%]*|\S"
    token = rf"({symbol})(?:({joiner})((?<=:)(?:{symbol}))?)?|({mark})"
    # As in Tiburon, only ASCII spaces part symbols. A bare U+FEFF could pass for a byte order mark.
    return Dialect(re.compile(f"(?!\ufeff)(?:{symbol})", re.ASCII), re.compile(token, re.ASCII))


# Only a transducer gives "." and ":" a meaning. Elsewhere 9.5 and U.S. are plain symbols.
PLAIN, TRANSDUCER = _dialect(""), _dialect(".:")

_NEWLINE = re.compile(r"\r\n?|\n")
_TYPE = re.compile(
    r"\s*%\s*TYPE\s+(TREE|STRING|RTG|CFG|XRS|XR)(?:(?:(?<=TREE)|(?<=STRING))BATCH)?\s*"
)


class Line(NamedTuple):
    """A line's tokens, without its comment. The last is END."""

    name: str
    number: int
    text: str
    dialect: Dialect
    tokens: list[Token]

    def error(self, at: int, problem: str) -> TiburonSyntaxError:
        # Columns are worked out only now, so that a sound file does not pay for them.
        spans = [match.span() for match in self.dialect.token.finditer(self.text)]
        offset = spans[at - 1][1] if self.tokens[at] == END else spans[at][0]
        return TiburonSyntaxError(self.name, self.number, offset + 1, problem)

    def expected(self, at: int, wanted: str) -> TiburonSyntaxError:
        found = "".join(self.tokens[at])
        if found == '"':
            return self.error(at, 'this quote is never closed (write """ for a quote mark)')
        shown = repr(found) if found else "the end of the line"
        return self.error(at, f"expected {wanted}, found {shown}")


def declared_type(text: str) -> str | None:
    """What a `% TYPE` line among the opening comments says."""
    for content in _NEWLINE.split(text.removeprefix("\ufeff")):
        if declared := _TYPE.fullmatch(content):
            return declared[1]
        if content.strip()[:1] not in ("", "%"):
            break
    return None


def lines(text: str, name: str, kind: str, dialect: Dialect) -> Iterator[Line]:
    """The lines that hold more than a comment. A `% TYPE` line before them must name `kind`."""
    started = False
    for number, content in enumerate(_NEWLINE.split(text.removeprefix("\ufeff")), 1):
        tokens: list[Token] = dialect.token.findall(content)
        if tokens and tokens[-1][3].startswith("%"):
            tokens.pop()
        if not tokens:
            declared = None if started else _TYPE.fullmatch(content)
            if declared and declared[1] != kind:
                problem = f"expected a file of type {kind}, found {declared[1]}"
                raise TiburonSyntaxError(name, number, declared.start(1) + 1, problem)
            continue
        started = True
        reserved = RESERVED.search(content)
        if reserved and any(RESERVED.search("".join(token)) for token in tokens):
            problem = f"a symbol cannot hold the control character {reserved[0]!r}"
            raise TiburonSyntaxError(name, number, reserved.start() + 1, problem)
        tokens.append(END)
        line = Line(name, number, content, dialect, tokens)
        if "\ufeff" in content:
            for at, (symbol, _, label, _) in enumerate(tokens):
                if "\ufeff" in (symbol[:1], label[:1]):
                    raise line.error(at, "a byte order mark inside the file; were two joined?")
        yield line
