"""The thesis's decoder: the k best outputs of the grammar, and its four reranking features."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import SequenceMatcher
from math import log

import numpy as np

from automata.grammars import Grammar, Production
from automata.kbest import KBest
from automata.transducers import apply
from rerank.language_model import LanguageModel
from rerank.loglinear import length_deviation
from wikidsimple.decoding.candidates import Candidates
from wikidsimple.decoding.pieces import Cause, Piece, Word
from wikidsimple.grammar.transducer import GrammarTransducer, RuleUse
from wikidsimple.parsing.nodes import annotate
from wikidsimple.parsing.passages import Passage
from wikidsimple.presets import Preset


class ThesisDecoder:
    def __init__(
        self,
        transducer: GrammarTransducer,
        words: LanguageModel,
        tags: LanguageModel,
        preset: Preset,
    ) -> None:
        self._transducer, self._words, self._tags, self._preset = transducer, words, tags, preset

    def forest(self, passage: Passage) -> Grammar:
        return apply(self._transducer, annotate(passage.tree))

    def candidates(self, passage: Passage, k: int) -> Candidates:
        root = annotate(passage.tree)
        best = KBest(apply(self._transducer, root), k, distinct_yields=True)
        scores = best.scores()
        source = root.tagged()
        unchanged = " ".join(node.word.lower() for node in source)
        texts = best.texts(lambda production: production.origin.rule.lowered_words, " ")
        # Outputs that differ in case alone are one output, and bare punctuation is none.
        first_ranks: dict[str, int] = {}
        for rank, text in enumerate(texts):
            if text[:1].isalnum() or text == unchanged or _has_words(text):
                first_ranks.setdefault(text, rank)
        # Where the grammar does not list the input, it is half as likely as the last one listed.
        own_rank = first_ranks.pop(unchanged, None)
        own_score = scores[-1] - log(2) if own_rank is None else scores[own_rank]
        ranks = list(first_ranks.values())
        sentences = [unchanged, *first_ranks]
        tags = [
            " ".join(node.tag for node in source),
            *best.texts(lambda production: production.origin.rule.tags, " ", ranks),
        ]
        lengths = np.array([text.count(" ") + 1 for text in sentences])
        columns = {
            "rules": np.array([own_score, *(scores[rank] for rank in ranks)]),
            "words": self._words.log_probabilities(sentences),
            "tags": self._tags.log_probabilities(tags),
            "length": length_deviation(lengths, len(source), self._preset.target_length),
        }

        def pieces(rows: Sequence[int]) -> list[Sequence[Piece]]:
            spelled = iter(best.sequences(_pieces, [ranks[row - 1] for row in rows if row]))
            own = [Word(node.word, node.start) for node in source]
            return [next(spelled) if row else own for row in rows]

        features = np.column_stack([columns[name] for name in self._preset.reranker.names])
        return Candidates(features, pieces)


def _has_words(text: str) -> bool:
    words = text.split(" ")
    return len(words) > 3 or any(word[:1].isalnum() for word in words)


def _pieces(production: Production) -> list[Piece | int]:
    """A production's frontier. A word on both sides of the rule is the source's own token."""
    use: RuleUse = production.origin
    bound = {position for node in use.bound for position in range(node.start, node.end)}
    read = [node for node in use.node.tagged() if node.start not in bound]
    frontier = use.rule.lowered_words
    matcher = SequenceMatcher(None, [node.word.lower() for node in read], frontier, autojunk=False)
    copied = {
        j + step: read[i + step]
        for i, j, size in matcher.get_matching_blocks()
        for step in range(size)
    }
    called = [use.bound[variable] for variable in use.rule.variables]
    spans = [
        (called[item] if isinstance(item, int) else copied.get(at))
        for at, item in enumerate(frontier)
    ]
    passed_on = [position for n in spans if n for position in range(n.start, n.end)]
    everything = range(use.node.start, use.node.end)
    touched = set(everything) - set(passed_on) if passed_on == sorted(passed_on) else everything
    cause = Cause(use.rule.text, frozenset(touched))
    pieces: list[Piece | int] = [cause] if touched else []
    for at, item in enumerate(use.rule.frontier):
        if isinstance(item, int):
            pieces.append(item)
        elif at in copied:
            pieces.append(Word(copied[at].word, copied[at].start))
        else:
            pieces.append(Word(item, None, cause))
    return pieces
