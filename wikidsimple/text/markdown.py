"""Finds the prose in Markdown: the paragraphs and table cells, and where each one lies."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock
from markdown_it.token import Token

from wikidsimple.text.markdown_inline import Range, mask_inline

CHUNK_SIZE = 20_000
# Without a limit, a document that opens with a horizontal rule would be held in memory whole.
MAX_FRONT_MATTER = 1_000_000
# A list level counts twice. Whatever lies deeper gives no region.
MAX_NESTING = 50

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_FOOTNOTE_LABEL = re.compile(r"\[\^[^\s\[\]]+\]:[ \t]*")
_CELL = re.compile(r"(?:\\\||[^|])+")
_FRONT_MATTER_CLOSERS = {"---": ("---", "..."), "+++": ("+++",)}
_VERBATIM = ("fence", "html_block", "maths")

_Rule = Callable[[StateBlock, int, int, bool], bool]


@dataclass(frozen=True)
class Region:
    """A paragraph or table cell.

    `start` is its offset in the chunk. `masked` is as long as its source, with spaces for markers
    and an opaque word for code and the like. `markup` holds the sorted, disjoint ranges of
    `masked` whose source must come back untouched.
    """

    start: int
    masked: str
    markup: tuple[Range, ...]


def markdown_chunks(lines: Iterable[str]) -> Iterator[str]:
    """Group lines, with their endings, into chunks that can each be analysed alone."""
    held: list[str] = []
    size = 0
    next_attempt = CHUNK_SIZE
    is_first = True
    for line in lines:
        held.append(line)
        if size >= next_attempt and _follows_gap(held, len(held) - 1):
            if cut := _last_cut(held, is_first):
                chunk = "".join(held[:cut])
                yield chunk
                del held[:cut]
                size -= len(chunk)
                is_first = False
            # Doubling keeps the parsing linear inside a huge code block.
            next_attempt = max(CHUNK_SIZE, 2 * size)
        size += len(line)
    if size:
        yield "".join(held)


def prose_regions(chunk: str, is_first: bool = True) -> list[Region]:
    """The paragraphs and table cells of a chunk, in order. Only the first has front matter.

    >>> prose_regions("# Title\\n\\nRun `ls` *now*.")
    [Region(start=9, masked='Run Xxxx  now .', markup=((4, 8), (9, 10), (13, 14)))]
    """
    lines = _LINE.findall(chunk)
    ends = [
        end - len(line) + len(line.rstrip("\r\n"))
        for line, end in zip(lines, accumulate(map(len, lines)), strict=True)
    ]
    regions = []
    previous = ""
    for token in _blocks(lines, is_first):
        spans = [(ends[line] - width, ends[line]) for line, width in token.meta.get("widths", ())]
        if token.type == "paragraph_open":
            regions.append(_region(chunk, spans, opens_item=previous == "list_item_open"))
        elif token.type == "table_open":
            del spans[1]  # the row of dashes
            for span in spans:
                regions += [_region(chunk, [cell.span()]) for cell in _CELL.finditer(chunk, *span)]
        previous = token.type
    return [region for region in regions if region.masked]


def _region(chunk: str, spans: list[Range], opens_item: bool = False) -> Region:
    """Make a region of the text that each of its lines has after the containers' prefixes."""
    start = spans[0][0]
    while start < spans[0][1] and chunk[start] in " \t":
        start += 1
    source = chunk[start : spans[-1][1]].rstrip(" \t")
    line_starts = [line_start - start for line_start, _ in spans[1:]]
    return Region(start, *mask_inline(source, line_starts, opens_item))


def _follows_gap(lines: list[str], index: int) -> bool:
    return not lines[index - 1].strip(" \t\r\n") and lines[index][:1] not in " \t\r\n"


def _last_cut(lines: list[str], is_first: bool) -> int:
    """The last line that can start a new chunk and leave a full one before it, or 0."""
    offsets = list(accumulate(map(len, lines), initial=0))
    front_matter = _front_matter(lines) if is_first else 0
    if front_matter is None:
        return 0
    inside = set(range(front_matter))
    for token in _blocks(lines, is_first):
        if token.type in _VERBATIM and token.map:
            inside.update(range(token.map[0] + 1, token.map[1]))
    for index in range(len(lines) - 1, 0, -1):
        if offsets[index] >= CHUNK_SIZE and index not in inside and _follows_gap(lines, index):
            return index
    return 0


def _front_matter(lines: list[str]) -> int | None:
    """How many lines the front matter takes, or None if later lines may yet close it."""
    closers = _FRONT_MATTER_CLOSERS.get(lines[0].lstrip("\ufeff").rstrip()) if lines else None
    if not closers:
        return 0
    size = 0
    for count, line in enumerate(lines[1:], 2):
        size += len(line)
        if size > MAX_FRONT_MATTER:
            return 0
        if line.rstrip() in closers:
            return count
    return None


def _blocks(lines: list[str], is_first: bool) -> list[Token]:
    skipped = (_front_matter(lines) or 0) if is_first else 0
    text = "\n" * skipped + "".join(lines[skipped:])
    return _parser().parse(text.removeprefix("\ufeff"))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": MAX_NESTING}).enable("table")
    parser.core.ruler.enableOnly(["normalize", "block"])
    rules = parser.block.ruler
    interrupted = ["paragraph", "reference", "blockquote"]
    rules.at("paragraph", _measured(rules_block.paragraph))
    rules.at("table", _measured(rules_block.table), {"alt": ["paragraph", "reference"]})
    rules.before("fence", "maths", _maths, {"alt": interrupted})
    rules.before("reference", "footnote", _footnote, {"alt": interrupted})
    parser.parse("x")  # markdown-it compiles its rules on first use, which threads must not share
    return parser


def _measured(rule: _Rule) -> _Rule:
    """Make a rule note the width of each line's text, as markdown-it's tokens have no columns.

    Counted back from the end of the line, it holds whatever the line endings were.
    """

    def measure(state: StateBlock, first: int, end: int, silent: bool) -> bool:
        opening = len(state.tokens)
        matched = rule(state, first, end, silent)
        if matched and not silent:
            state.tokens[opening].meta["widths"] = [
                (line, len(_text(state, line))) for line in range(first, state.line)
            ]
        return matched

    return measure


def _text(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]


def _maths(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """The block rule for display maths between `$$` and `$$`."""
    opening = _text(state, first).rstrip()
    if not opening.startswith("$$") or state.is_code_block(first):
        return False
    _, closed, rest = opening[2:].partition("$$")
    if rest:
        return False
    if silent:
        return True
    line = first + 1
    while not closed and line < end:
        if state.isEmpty(line):
            # "$$" before other text may be a stray, which must not swallow the document.
            if opening != "$$":
                break
        elif state.sCount[line] < state.blkIndent:
            break
        _, closed, _ = _text(state, line).partition("$$")
        line += 1
    state.push("maths", "", 0).map = [first, line]
    state.line = line
    return True


def _footnote(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """The block rule for `[^label]: text`, a container whose later blocks are indented by four."""
    shift, column, indent = state.tShift[first], state.sCount[first], state.blkIndent
    label = _FOOTNOTE_LABEL.match(state.src, state.bMarks[first] + shift, state.eMarks[first])
    if not label or state.is_code_block(first):
        return False
    if silent:
        return True
    state.tShift[first] += len(label[0])
    state.sCount[first] = state.blkIndent = indent + 4
    state.push("footnote_open", "", 1)
    state.md.block.tokenize(state, first, end)
    state.push("footnote_close", "", -1)
    state.tShift[first], state.sCount[first], state.blkIndent = shift, column, indent
    return True
