"""A tree as the parser sees it: tagged words, and a chain of labels on some spans."""

from __future__ import annotations

from dataclasses import dataclass

from automata.trees import Tree, fold_tree
from wikidsimple.parsing.penn import ROOT, is_preterminal

Chain = tuple[str, ...]  # the labels of a unary chain, outermost first


@dataclass(frozen=True)
class Bracketing:
    words: list[str]
    tags: list[str]
    chains: dict[tuple[int, int], Chain]


def to_bracketing(tree: Tree) -> Bracketing:
    result = Bracketing([], [], {})

    def visit(node: Tree, spans: list[tuple[int, int]]) -> tuple[int, int]:
        if not spans:
            result.words.append(node.label)
            return len(result.words) - 1, len(result.words)
        span = spans[0][0], spans[-1][1]
        if is_preterminal(node):
            result.tags.append(node.label)
        elif node is not tree:
            result.chains[span] = (node.label, *result.chains.get(span, ()))
        return span

    fold_tree(tree, visit)
    return result


def to_tree(bracketing: Bracketing) -> Tree:
    pairs = zip(bracketing.tags, bracketing.words, strict=True)
    # Each finished subtree sits at the position of its first word.
    built: list[Tree | None] = [Tree(tag, (Tree(word),)) for tag, word in pairs]
    for start, end in sorted(bracketing.chains, key=lambda span: span[1] - span[0]):
        children = [tree for tree in built[start:end] if tree is not None]
        for label in reversed(bracketing.chains[start, end]):
            children = [Tree(label, children)]
        built[start:end] = [children[0], *[None] * (end - start - 1)]
    return Tree(ROOT, [tree for tree in built if tree is not None])
