"""Knight and Marcu's noisy channel: the best P(complex | simple) P(simple) for each word kept."""

from __future__ import annotations

from collections.abc import Container, Iterator
from math import log
from typing import cast

import numpy as np

from automata.grammars import Grammar, Slot, Template
from automata.kbest import KBest
from automata.transducers import Match, apply
from automata.trees import Tree
from rerank.language_model import LanguageModel
from wikidsimple.baselines.forests import Step, best_candidates, has_word, totals, weighted
from wikidsimple.baselines.km_grammar import DeletionGrammar, Kept, expansion_of
from wikidsimple.decoding.candidates import Candidates
from wikidsimple.decoding.pieces import Cause, Verbatim
from wikidsimple.parsing.nodes import Node, annotate
from wikidsimple.parsing.passages import UNPARSED, Passage
from wikidsimple.presets import Preset

_FEATURES = ("channel", "pcfg", "bigrams")  # a step's values are these, and then its words
_MOST_ROUNDS = 10


class NoisyChannel:
    def __init__(self, grammar: DeletionGrammar, bigrams: LanguageModel, preset: Preset) -> None:
        self._grammar, self._bigrams, self._reranker = grammar, bigrams, preset.reranker

    def forest(self, passage: Passage) -> Grammar:
        """Weighted so that its best derivation has the best score for each word.

        A ratio does not add up over rules, but score - rate * words does. The rate is raised to
        the best derivation's own until that stays the same, which is Dinkelbach's method.
        """
        root = annotate(passage.tree)
        forest = apply(_Deletions(self._grammar, self._bigrams, root), root)
        weights = np.array([self._reranker.weights[name] for name in _FEATURES])
        rate = 0.0
        for _ in range(_MOST_ROUNDS):
            forest = weighted(forest, np.append(weights, -rate))
            (best,) = totals(KBest(forest, 1))
            before, rate = rate, best[:-1] @ weights / best[-1]
            if rate == before:
                break
        return forest

    def candidates(self, passage: Passage, k: int) -> Candidates:
        def features(values: np.ndarray, texts: list[str]) -> np.ndarray:
            columns = dict(zip(_FEATURES, values.T, strict=False))
            columns["bigrams"] = self._bigrams.log_probabilities(texts)
            return np.column_stack([columns[n] / values[:, -1] for n in self._reranker.names])

        return best_candidates(self.forest(passage), k, features)


class _Deletions:
    """The grammar as a transducer for one tree.

    A rule's bigram value is what it would gain as the sentence's only deletion.
    """

    start = "q"

    def __init__(self, grammar: DeletionGrammar, bigrams: LanguageModel, root: Node) -> None:
        self._grammar, self._bigrams = grammar, bigrams
        self._words = root.leaves()

    def _log_probability(self, node: Node, gone: Container[int] = ()) -> float:
        """Of the node's words that stay, with the word on either side."""
        near = range(max(node.start - 1, 0), min(node.end + 1, len(self._words)))
        words = [self._words[at] for at in near if at not in gone]
        return self._bigrams.log_probability(" ".join(words).lower())

    def matches(self, state: str, tree: Tree) -> Iterator[Match]:
        node = cast(Node, tree)
        if node.is_tag:
            step = Step(np.array([0, 0, 0, 1.0]), [Verbatim(node.word, node.start)], True)
            yield Match(Template(Tree(node.label, [Tree(node.word)])), [], 0.0, step)
        elif node.parent is None or node.label == UNPARSED:
            bigrams = 0.0 if node.parent else self._log_probability(node)
            yield self._match(node, range(len(node.children)), [0, 0, bigrams, 0], [])
        else:
            for kept in self._grammar.choices(node):
                yield from self._keeping(node, kept)

    def _keeping(self, node: Node, kept: Kept) -> Iterator[Match]:
        dropped = [child for at, child in enumerate(node.children) if at not in kept]
        gone = frozenset(at for child in dropped for at in range(child.start, child.end))
        gain, causes = 0.0, []
        if gone:
            if not has_word(
                self._words[at] for at in range(node.start, node.end) if at not in gone
            ):
                return
            gain = self._log_probability(node, gone) - self._log_probability(node)
            causes = [Cause(f"{node.label} -> {expansion_of(node, kept)}", gone, "deletion")]
        channel, pcfg = self._grammar.channel(node, kept), self._grammar.pcfg(node, kept)
        yield self._match(node, kept, [log(channel), log(pcfg), gain, 0], causes)

    def _match(self, node: Node, kept: Kept, values: list[float], causes: list[Cause]) -> Match:
        slots = range(len(kept))
        template = Template(Tree(node.label, map(Slot, slots)))
        step = Step(np.array(values), [*causes, *slots], not causes)
        return Match(template, [(self.start, node.children[at]) for at in kept], 0.0, step)
