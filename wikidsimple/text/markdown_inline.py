"""Masks the markup inside a Markdown paragraph, keeping every offset.

markdown-it's inline tokens have no offsets, so this follows the appendix of the CommonMark
specification ("An algorithm for parsing nested emphasis and links") itself. A link's definition may
lie in another chunk, so every reference is taken to be defined.
"""

import re
import string
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from html.entities import html5

from markdown_it.helpers import parseLinkDestination, parseLinkTitle

Range = tuple[int, int]

_TOKEN = re.compile(
    r"""
      (?P<escape> \\[!-/:-@\[-`{-~] )
    | (?P<hard_break> \\(?=[\r\n]) )
    | (?P<backticks> `+ )
    | (?P<opaque>
          \$\$ [^$`]+ \$\$
        | \$ (?!\s) (?:\\.|[^$`\\])+ (?<!\s) \$ (?!\d)  # Pandoc's rule, which spares prices
        | < [A-Za-z][A-Za-z0-9+.-]{1,31} : [^\x00-\x20<>]* >
        | < [\w.!\#$%&'*+/=?^`{|}~-]+ @ [A-Za-z0-9.-]+ >
        | &\# (?: [0-9]{1,7} | [xX][0-9A-Fa-f]{1,6} ) ;
        | https?:// (?: [^\s<>\[\]()`*"“”\\] | \([\w%,.-]*\) )+ (?<![.,;:!?_~'’]) )
    | (?P<entity> &[A-Za-z][A-Za-z0-9]{1,31}; )
    | (?P<tag>
          < (?P<element> [A-Za-z][A-Za-z0-9-]* )
            (?: \s+ [A-Za-z_:][\w.:-]* (?: \s*=\s* (?: [^\s"'=<>`]+ | '[^']*' | "[^"]*" ) )? )*
            \s* /? >
        | </ [A-Za-z][A-Za-z0-9-]* \s* > )
    | (?P<comment> <!-- | <\? | <!\[CDATA\[ | <!(?=[A-Za-z]) )
    | (?P<footnote> \[\^ [^\s\[\]]+ \] (?!\() )
    | (?P<open> !?\[ (?!\^[^\s\[\]]+\](?!\()) )
    | (?P<close> \] )
    | (?P<run> \*+ | _+ | ~~+ )
    """,
    re.VERBOSE | re.DOTALL,
)
_COMMENT_CLOSERS = {"<!--": "-->", "<?": "?>", "<![CDATA[": "]]>", "<!": ">"}
_CODE_ELEMENTS = ("code", "kbd", "samp", "tt", "script", "style")
_CLOSERS = re.compile(rf"`+|-->|\?>|\]\]>|</(?:{'|'.join(_CODE_ELEMENTS)})\s*>", re.IGNORECASE)
_TASK_BOX = re.compile(r"\[[ xX]\](?=\s)")
_ALERT = re.compile(r"\[![A-Za-z]+\](?=\s|$)")
_CITATION = re.compile(r"\[\d+(?:[,–-] ?\d+)*\]")
_LABEL = re.compile(r"\[(?!\^)(?:\\.|[^\[\]\\])*\]", re.DOTALL)
_SPACE = re.compile(r"[ \t\r\n]*")


def mask_inline(
    source: str, line_starts: Sequence[int] = (), opens_item: bool = False
) -> tuple[str, tuple[Range, ...]]:
    """Return the masked text and the ranges of its markup.

    `line_starts` says where the text of each line after the first begins, past any prefix.
    `opens_item` allows a task box.
    """
    characters = list(source)
    markup = []
    previous = 0
    for start in line_starts:
        line = source[previous:start].rstrip(" \t>").rstrip("\r\n")
        newline = previous + len(line)
        quoted = ">" in source[newline:start]
        characters[newline:start] = source[newline:start].replace(">", " ")
        if line.endswith("  "):
            markup.append((previous + len(line.rstrip(" ")), start))
        elif quoted:
            markup.append((newline, start))
        previous = start

    scanner = _Scanner("".join(characters))
    scanner.scan(opens_item)
    characters = list(scanner.text.replace("\r", " ").replace("\n", " "))
    for start in line_starts:
        while start and characters[start - 1] in " \t":
            start -= 1
            characters[start] = " "
            if source[start] in "\r\n":
                break
    for start, end in _merged(scanner.blank):
        characters[start:end] = " " * (end - start)
    for start, end in _merged(scanner.opaque):
        characters[start:end] = "X".ljust(end - start, "x")
    return "".join(characters), _merged(markup + scanner.blank + scanner.opaque + scanner.fixed)


def _merged(ranges: list[Range]) -> tuple[Range, ...]:
    merged: list[Range] = []
    for start, end in sorted(ranges):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return tuple(merged)


@dataclass
class _Run:
    """A run of emphasis characters, of which `start:end` is still unmatched."""

    character: str
    start: int
    end: int
    length: int
    opens: bool
    closes: bool

    def is_closed_by(self, closer: "_Run") -> bool:
        if self.character != closer.character:
            return False
        if self.character == "~" or not (self.closes or closer.opens):
            return True
        return (self.length + closer.length) % 3 != 0 or self.length % 3 == 0  # the rule of three


def _is_punctuation(character: str) -> bool:
    return character in string.punctuation or unicodedata.category(character)[0] in "PS"


def _flanks(inner: str, outer: str) -> bool:
    return not inner.isspace() and (
        not _is_punctuation(inner) or outer.isspace() or _is_punctuation(outer)
    )


def _run(text: str, start: int, end: int) -> _Run:
    before, after = text[start - 1] if start else " ", text[end : end + 1] or " "
    opens, closes = _flanks(after, before), _flanks(before, after)
    if text[start] == "_" and opens and closes:
        opens, closes = _is_punctuation(before), _is_punctuation(after)
    return _Run(text[start], start, end, end - start, opens, closes)


class _Scanner:
    """One pass over a paragraph, sorting its markup by the way it is masked."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.blank: list[Range] = []
        self.opaque: list[Range] = []
        self.fixed: list[Range] = []  # readable, but not to be edited
        self._runs: list[_Run] = []
        self._brackets: list[tuple[int, int]] = []  # the offset, and how many runs precede it
        self._last_link = -1
        # Indexed once, since searching from each unclosed opener would be quadratic.
        self._closers: dict[str, list[Range]] = defaultdict(list)
        for closer in _CLOSERS.finditer(text):
            self._closers["".join(closer[0].lower().split())].append(closer.span())
        self._closers[">"] = [closer.span() for closer in re.finditer(">", text)]

    def scan(self, opens_item: bool) -> None:
        position = 0
        if mark := (opens_item and _TASK_BOX.match(self.text)) or _ALERT.match(self.text):
            self.blank.append(mark.span())
            position = mark.end()
        while token := _TOKEN.search(self.text, position):
            position = self._take(token)
        self._match_emphasis(0)

    def _take(self, token: re.Match[str]) -> int:
        """Record a token, and return where the scan goes on."""
        start, end = token.span()
        match token.lastgroup:
            case "escape":
                self.blank.append((start, start + 1))
                self.fixed.append((start, end))
            case "hard_break":
                self.blank.append((start, self._skip_space(end)))
            case "backticks":
                if closer := self._next(token[0], end):
                    end = closer[1]
                    self.opaque.append((start, end))
            case "opaque":
                self.opaque.append((start, end))
            case "entity" if token[0][1:] in html5:
                self.opaque.append((start, end))
            case "tag":
                self.blank.append((start, end))
                element = (token["element"] or "").lower()
                if closer := self._next(f"</{element}>", end):
                    if closer[0] > end:
                        self.opaque.append((end, closer[0]))
                    end = closer[0]
            case "comment":
                if closer := self._next(_COMMENT_CLOSERS[token[0]], start + 2):
                    end = closer[1]
                    self.blank.append((start, end))
            case "footnote":
                self.blank.append((start, end))
            case "open":
                self._brackets.append((start, len(self._runs)))
            case "close" if self._brackets:
                end = self._close_bracket(start)
            case "run":
                self._runs.append(_run(self.text, start, end))
        return end

    def _next(self, closer: str, position: int) -> Range | None:
        found = self._closers[closer]
        index = bisect_left(found, (position, 0))
        return found[index] if index < len(found) else None

    def _skip_space(self, position: int) -> int:
        space = _SPACE.match(self.text, position)
        return space.end() if space else position

    def _close_bracket(self, close: int) -> int:
        start, runs_before = self._brackets.pop()
        is_image = self.text[start] == "!"
        after = close + 1
        if start < self._last_link and not is_image:  # links do not nest
            return after
        end = self._target_end(after)
        if end:
            if not is_image:
                self._last_link = start
        elif _CITATION.fullmatch(self.text, start + is_image, after):
            label = _LABEL.match(self.text, after)
            if not label or _CITATION.fullmatch(label[0]):
                return after
        if not end:
            label = _LABEL.match(self.text, after)
            # What looks like a label may be the text of a link that follows.
            end = label.end() if label and not self._target_end(label.end()) else after
        is_own_label = end == after or self.text.startswith("[]", after)
        if is_image:
            self.opaque.append((start, end))
        elif end > after or close > self._skip_space(start + 1):
            self.blank += [(start, start + 1), (close, end)]
            if is_own_label:
                self.fixed.append((start, end))
        if not is_own_label:
            self._match_emphasis(runs_before)
        return end

    def _target_end(self, position: int) -> int | None:
        """The end of the `(url "title")` at a position, if there is one."""
        text = self.text
        if not text.startswith("(", position):
            return None
        position = self._skip_space(position + 1)
        destination = parseLinkDestination(text, position, len(text))
        if destination.ok:
            position = self._skip_space(destination.pos)
            if position > destination.pos:
                title = parseLinkTitle(text, position, len(text))
                if title.ok:
                    position = self._skip_space(title.pos)
        return position + 1 if text.startswith(")", position) else None

    def _match_emphasis(self, first: int) -> None:
        """Pair off the runs from `first` on, and forget them."""
        openers: list[_Run] = []
        # Where each kind of closer last searched in vain, so that it never searches there again.
        floors: dict[tuple[str, bool, int], int] = {}
        for run in self._runs[first:]:
            kind = (run.character, run.opens, run.length % 3)
            width = 2 if run.character == "~" else 1
            index = len(openers) - 1
            while run.closes and run.end - run.start >= width:
                if index < 0 or openers[index].start < floors.get(kind, 0):
                    floors[kind] = run.start
                    break
                opener = openers[index]
                if opener.is_closed_by(run):
                    used = min(opener.end - opener.start, run.end - run.start) // width * width
                    self.blank += [(opener.end - used, opener.end), (run.start, run.start + used)]
                    opener.end -= used
                    run.start += used
                    del openers[index + (opener.end - opener.start >= width) :]
                index -= 1
            if run.opens and run.end - run.start >= width:
                openers.append(run)
        del self._runs[first:]
