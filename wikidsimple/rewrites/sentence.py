"""A parsed sentence as the rules see it, with the words that none of them may touch."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from wikidsimple.parsing.nodes import Node
from wikidsimple.parsing.passages import UNPARSED
from wikidsimple.rewrites.repair import repair
from wikidsimple.rewrites.rewrite import Output

_NAME_LINKS = frozenset({"of", "for", "the", "&", "de", "la", "du", "von", "van", "der", "upon"})
_QUOTES = {"``": "''", "`": "'"}


def quoted_positions(words: Sequence[str]) -> frozenset[int]:
    """Quoted words with their marks. A mark without its partner quotes to the edge."""
    inside: set[int] = set()
    opened: list[tuple[int, str]] = []
    for position, word in enumerate(words):
        if opened and word == opened[-1][1]:
            inside.update(range(opened.pop()[0], position + 1))
        elif word in _QUOTES:
            opened.append((position, _QUOTES[word]))
        elif word == "''":
            inside.update(range(position + 1))
    return frozenset(inside.union(range(opened[0][0], len(words)) if opened else ()))


def sentences_of(root: Node) -> list[Sentence]:
    """The parsed sentences of a passage. A quotation may run through several."""
    quoted = quoted_positions(root.leaves())
    return [
        Sentence(child, quoted.intersection(range(child.start, child.end)))
        for child in root.children
        if child.label != UNPARSED
    ]


class Sentence:
    """Positions count from the start of the passage, as the tree's do."""

    def __init__(self, root: Node, quoted: frozenset[int]) -> None:
        repair(root)
        self.root, self.start, self.end = root, root.start, root.end
        self.quoted = quoted
        self.nodes = root.descendants()
        self.tags = {node.start: node for node in self.nodes if node.is_tag}
        self.words = [node.word.lower() for node in self.tags.values()]
        self.length = self.count_words(self.start, self.end)
        self.terms: frozenset[int] = frozenset()  # the tokens of glossary terms

    def word(self, position: int) -> str:
        """In lower case; empty outside the sentence."""
        return self.words[position - self.start] if self.start <= position < self.end else ""

    def tag(self, position: int) -> str:
        return self.tags[position].label if position in self.tags else ""

    def between(self, start: int, end: int) -> list[str]:
        return self.words[max(start - self.start, 0) : max(end - self.start, 0)]

    def under(self, node: Node) -> list[str]:
        return self.between(node.start, node.end)

    def spell(self, output: Output) -> list[str]:
        """A rewrite's output in lower case, with its variables as they stand."""
        words = []
        for item in output:
            if isinstance(item, range):
                words += self.between(item.start, item.stop)
            else:
                words.append(item.lower() if isinstance(item, str) else self.word(item))
        return words

    def count_words(self, start: int, end: int) -> int:
        return sum(word[0].isalnum() for word in self.between(start, end))

    def find(self, words: Sequence[str]) -> list[range]:
        return [
            range(at, at + len(words))
            for at in range(self.start, self.end)
            if self.word(at) == words[0] and self.between(at, at + len(words)) == list(words)
        ]

    def is_capitalised(self, position: int) -> bool:
        """A capital that only opens the sentence has been lowered, and does not count."""
        return position in self.tags and self.tags[position].word != self.word(position)

    @cached_property
    def stop(self) -> int:
        """Where the closing punctuation begins."""
        position = self.end
        while self.word(position - 1) in (".", "!", "?"):
            position -= 1
        return position

    @cached_property
    def bracketed(self) -> list[range]:
        """The outermost round brackets."""
        found, opened = [], []
        for position, word in enumerate(self.words, self.start):
            if word == "-lrb-":
                opened.append(position)
            elif word == "-rrb-" and opened:
                start = opened.pop()
                found += [] if opened else [range(start, position + 1)]
        return found

    @cached_property
    def names(self) -> frozenset[int]:
        """Capitalised words, and the small words that join them into one name."""
        capitals = [
            at for at in self.tags if self.is_capitalised(at) and self.word(at)[0].isalpha()
        ]
        inside = set(capitals)
        for left, right in pairwise(capitals):
            if right - left <= 3 and _NAME_LINKS.issuperset(self.between(left + 1, right)):
                inside.update(range(left, right))
        if self.start + 1 in inside and self.tag(self.start) in ("JJ", "NN", "NNS", "VBG"):
            inside.add(self.start)
        return frozenset(inside)

    def cuts_through(self, position: int) -> bool:
        """Whether a cut before this token would divide a quotation, a name or a glossary term."""
        return any(
            position in whole and position - 1 in whole
            for whole in (self.quoted, self.names, self.terms)
        )

    def in_brackets(self, position: int) -> bool:
        return position in self._bracketed_positions

    @cached_property
    def _bracketed_positions(self) -> frozenset[int]:
        return frozenset().union(*self.bracketed)
