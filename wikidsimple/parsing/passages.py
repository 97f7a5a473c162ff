"""From a string in one of the formats to its tokens and its tree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from warnings import warn

from automata.trees import Tree
from wikidsimple.errors import WikidSimpleError
from wikidsimple.parsing.nodes import with_heads
from wikidsimple.parsing.parser import MAX_WORDS, embedded_parser
from wikidsimple.parsing.penn import ROOT, read_trees, write_tree
from wikidsimple.text.tokens import Token, split_tokens, tokenize

FORMATS = ("text", "lines", "tokens", "ptb")
UNPARSED = "UNPARSED"  # the label over a sentence that no rule may touch
_STOPS = frozenset(".!?")
_CLOSERS = frozenset({"''", "'", "-RRB-", "-RSB-"})


@dataclass(frozen=True)
class Passage:
    """A sentence or a line. The tree's root has a child for each sentence in it."""

    source: str
    tokens: list[Token]
    tree: Tree
    tokenized: bool
    warnings: tuple[str, ...] = ()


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


def read_passage(text: str, format: str) -> Passage:
    if format == "ptb":
        tree = join_trees(list(read_trees([text], "tree")))
        source = " ".join(tree.leaves()) if tree.children else ""
        return Passage(source, split_tokens(source), tree, True)
    tokens = tokens_of(text, format)
    tree = parse_words([token.word for token in tokens])
    warnings = tuple(
        f"a sentence of {len(sentence.children):,} tokens is left unchanged: "
        f"the parser takes at most {MAX_WORDS}"
        for sentence in tree.children
        if sentence.label == UNPARSED
    )
    return Passage(text, tokens, tree, is_tokenized(format), warnings)


def parse(text: str, *, format: str = "lines", heads: bool = False) -> str:
    """The Penn tree of a line of text or tokens. With `heads`, phrases show their head words."""
    passage = read_passage(text, format)
    for warning in passage.warnings:
        warn(warning, stacklevel=2)
    if not passage.tokens:
        return ""
    return write_tree(with_heads(passage.tree) if heads else passage.tree)


def join_trees(trees: Sequence[Tree]) -> Tree:
    return Tree(ROOT, [sentence for tree in trees for sentence in tree.children])


def parse_words(words: Sequence[str]) -> Tree:
    return join_trees([_parse_sentence(sentence) for sentence in split_sentences(words)])


def _parse_sentence(words: Sequence[str]) -> Tree:
    if len(words) > MAX_WORDS:
        return Tree(ROOT, [Tree(UNPARSED, [Tree("X", [Tree(word)]) for word in words])])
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
