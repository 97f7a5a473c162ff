"""From a string in one of the formats to its tokens and its tree."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from warnings import warn

from automata.trees import Tree
from wikidsimple.errors import WikidSimpleError
from wikidsimple.parsing.nodes import with_heads
from wikidsimple.parsing.parser import MAX_WORDS, embedded_parser
from wikidsimple.parsing.penn import ROOT, read_trees, write_tree
from wikidsimple.text.language import is_english
from wikidsimple.text.tokens import Token, is_citation, needs_space, split_tokens, tokenize

FORMATS = ("text", "lines", "tokens", "ptb", "markdown")
MAX_LINE = 5000  # tokens decoded together
UNPARSED = "UNPARSED"  # the label over a sentence that no rule may touch
_HARD_BREAK = re.compile(r"  +[\r\n]")
_STOPS = frozenset(".!?")
_CLOSERS = frozenset({"''", "'", "-RRB-", "-RSB-"})


@dataclass(frozen=True)
class Passage:
    """A sentence or a line. The tree's root has a child for each sentence in it.

    Markup and citation marks are no tokens: `marked` are the tokens that have some before them.
    `opaque` tokens must stay as they are: inline code, or a part of a word.
    """

    source: str
    tokens: list[Token]
    tree: Tree
    tokenized: bool
    warnings: tuple[str, ...] = ()
    marked: frozenset[int] = frozenset()
    opaque: frozenset[int] = frozenset()

    @cached_property
    def is_plain_tokens(self) -> bool:
        """Whether the source is Penn tokens with one space between each two, and nothing else."""
        written = " ".join([self.source[start:end] for _, start, end in self.tokens])
        return self.tokenized and not self.opaque and written == self.source

    def gap(self, position: int) -> str:
        """What stands between a token and the one before it."""
        if not 0 < position < len(self.tokens):
            return ""
        return self.source[self.tokens[position - 1].end : self.tokens[position].start]


def is_tokenized(format: str) -> bool:
    if format not in FORMATS:
        raise WikidSimpleError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    return format in ("tokens", "ptb")


def tokens_of(text: str, format: str) -> list[Token]:
    return split_tokens(text) if is_tokenized(format) else tokenize(text)


def length_ratio(source: str, output: str, format: str) -> float:
    """The output's tokens as a share of the source's."""
    tokens = len(tokens_of(source, format))
    return len(tokens_of(output, format)) / tokens if tokens else 1.0


def read_passage(text: str, format: str, masked: str = "") -> Passage:
    """`masked` is the text with its markup blanked out."""
    if format == "ptb":
        tree = join_trees(list(read_trees([text], "tree")))
        words = tree.leaves() if tree.children else []
        fitting = [
            s if len(s.leaves()) <= MAX_WORDS else flat_tree(s.leaves()) for s in tree.children
        ]
        tree = Tree(ROOT, fitting if len(words) <= MAX_LINE else [flat_tree(words)])
        return Passage(" ".join(words), split_tokens(" ".join(words)), tree, True, _warnings(tree))
    tokenized = is_tokenized(format)
    tokens = [token for token in tokens_of(masked or text, format) if not is_citation(token.word)]
    words = [token.word for token in tokens]
    if len(words) > MAX_LINE or not (tokenized or is_english(words)):
        tree = Tree(ROOT, [flat_tree(words)])
    else:
        tree = parse_words(words)
    passage = Passage(text, tokens, tree, tokenized, _warnings(tree))
    gaps = enumerate(map(passage.gap, range(len(tokens))))
    marked = {at for at, gap in gaps if gap.strip() or (masked and _HARD_BREAK.match(gap))}
    opaque = {
        at
        for at, (_, start, end) in enumerate(tokens)
        if masked and masked[start:end] != text[start:end]
    }
    # Words run together, as in **purchase**d or :additional:, are not the words that they seem.
    for at, (left, right) in enumerate(pairwise(words), 1):
        is_spaced = any(character.isspace() for character in passage.gap(at))
        if not is_spaced and needs_space(left, right) and "--" not in (left, right):
            opaque |= {at - 1, at}
    return replace(passage, marked=frozenset(marked), opaque=frozenset(opaque))


def _warnings(tree: Tree) -> tuple[str, ...]:
    return tuple(
        f"a sentence of {len(sentence.children):,} tokens is left unchanged: "
        f"the limit is {MAX_WORDS}, or {MAX_LINE:,} for a line of several sentences"
        for sentence in tree.children
        if sentence.label == UNPARSED and len(sentence.children) > MAX_WORDS
    )


def parse(text: str, *, format: str = "lines", heads: bool = False) -> str:
    """The Penn tree of a line of text or tokens. With `heads`, phrases show their head words."""
    tree = parse_words([token.word for token in tokens_of(text, format)])
    for warning in _warnings(tree):
        warn(warning, stacklevel=2)
    if not tree.children:
        return ""
    return write_tree(with_heads(tree) if heads else tree)


def flat_tree(words: Sequence[str]) -> Tree:
    return Tree(UNPARSED, [Tree("X", [Tree(word)]) for word in words])


def join_trees(trees: Sequence[Tree]) -> Tree:
    return Tree(ROOT, [sentence for tree in trees for sentence in tree.children])


def parse_words(words: Sequence[str]) -> Tree:
    return join_trees([_parse_sentence(sentence) for sentence in split_sentences(words)])


def _parse_sentence(words: Sequence[str]) -> Tree:
    if len(words) > MAX_WORDS:
        return Tree(ROOT, [flat_tree(words)])
    return embedded_parser().parse(words)


def split_sentences(words: Sequence[str]) -> list[Sequence[str]]:
    """Cut Penn tokens where a stop, outside brackets, comes before a capital or a number."""
    starts, depth, stopped = [0], 0, False
    for position, word in enumerate(words):
        if stopped and depth == 0 and (word[0].isupper() or word[0].isdigit() or word == "``"):
            starts.append(position)
        # A title such as "Jeopardy !" or "`` Help ! ''" does not end its sentence.
        stopped = (
            word == "."
            or (word in _STOPS and position - starts[-1] > 2)
            or (stopped and word in _CLOSERS and words[position - 1] not in "!?")
        )
        depth = max(0, depth + (word == "-LRB-") - (word == "-RRB-"))
    ends = [*starts[1:], len(words)]
    return [words[start:end] for start, end in zip(starts, ends, strict=True) if start < end]
