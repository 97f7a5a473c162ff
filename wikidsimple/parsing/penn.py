"""Trees in the Penn Treebank's bracketed form."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from automata.trees import Tree, fold_tree
from wikidsimple.errors import WikidSimpleError

ROOT = "ROOT"
MAX_DEPTH = 300
_TAGGED_WORD = re.compile(r"\(([^\s()]+) ([^\s()]+)\)")
_WRITTEN = re.compile(r"\(ROOT(?:(?: \([^\s()]+)+ [^\s()]+\)+)+")
_NO_BRACKETS = re.compile(r"[^()]+")
_FUNCTION_SEPARATOR = re.compile(r"(?<=\w)[-=](?=\w)")


def is_preterminal(tree: Tree) -> bool:
    return len(tree.children) == 1 and not tree.children[0].children


@lru_cache(maxsize=1024)
def split_label(label: str) -> tuple[str, str]:
    """The category and the first function tag.

    >>> split_label("NP-SBJ-1"), split_label("NP-2"), split_label("-LRB-")
    (('NP', 'SBJ'), ('NP', ''), ('-LRB-', ''))
    """
    category, *marks = _FUNCTION_SEPARATOR.split(label)
    return category, next((mark for mark in marks if not mark.isdigit()), "")


def write_tree(tree: Tree) -> str:
    def bracket(node: Tree, parts: list[str]) -> str:
        if parts:
            return f"({node.label} {' '.join(parts)})"
        return node.label.replace("(", "-LRB-").replace(")", "-RRB-")

    return fold_tree(tree, bracket)


def tagged_words(written: str) -> list[tuple[str, str]]:
    """The (tag, word) pairs of a tree that `write_tree` wrote."""
    return _TAGGED_WORD.findall(written)


def as_one_tree(text: str, name: str, line: int = 1) -> str:
    """The trees in the text under one ROOT, as `write_tree` writes it.

    Text that is in that form already is only checked, which is ten times as fast.
    """
    if _WRITTEN.fullmatch(text) and "-NONE-" not in text:
        inside = _NO_BRACKETS.sub("", text)[1:-1]
        for _ in range(MAX_DEPTH - 1):  # a level at a time, from the bottom
            if not (inside := inside.replace("()", "")):
                return text
    trees = read_trees([text], name, line)
    return write_tree(Tree(ROOT, [sentence for tree in trees for sentence in tree.children]))


def read_tree(text: str, name: str = "tree", line: int = 1) -> Tree:
    trees = list(read_trees([text], name, line))
    if len(trees) != 1:
        raise WikidSimpleError(f"{name} line {line}: {len(trees)} trees, expected 1")
    return trees[0]


def read_trees(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Tree]:
    """Trees from any parser, each put under ROOT, without empty elements. They may span lines."""
    open_nodes: list[list[Tree]] = []
    labels: list[str | None] = []
    start, has_traces = first_line, False
    for number, line in enumerate(lines, first_line):
        has_traces = has_traces or "-NONE-" in line
        for item in line.replace("(", " ( ").replace(")", " ) ").split():
            if item == "(":
                if not labels:
                    start = number
                elif labels[-1] is None:
                    labels[-1] = ROOT
                if len(labels) == MAX_DEPTH:
                    raise WikidSimpleError(
                        f"{name} line {start}: the tree is over {MAX_DEPTH} levels deep"
                    )
                labels.append(None)
                open_nodes.append([])
            elif not labels:
                raise WikidSimpleError(
                    f"{name} line {number}: {item!r} stands outside a tree; "
                    "expected brackets such as (S (NP (PRP It)) (VP (VBZ works)))"
                )
            elif item != ")":
                if labels[-1] is None:
                    labels[-1] = item
                else:
                    open_nodes[-1].append(Tree(item))
            else:
                node = _close(labels.pop(), open_nodes.pop(), name, number)
                if labels:
                    open_nodes[-1].append(node)
                else:
                    yield _under_root(_without_traces(node, name, start) if has_traces else node)
    if labels:
        raise WikidSimpleError(f"{name} line {start}: the tree that starts here is never closed")


def _close(label: str | None, children: list[Tree], name: str, line: int) -> Tree:
    if label is None or not children:
        raise WikidSimpleError(f"{name} line {line}: empty brackets ({label or ''})")
    if len(children) > 1 and not all(child.children for child in children):
        raise WikidSimpleError(f"{name} line {line}: a word under {label} has no tag of its own")
    return Tree(label, children)


def _without_traces(tree: Tree, name: str, line: int) -> Tree:
    def prune(node: Tree, children: list[Tree | None]) -> Tree | None:
        kept = [child for child in children if child is not None]
        if node.label == "-NONE-" or (children and not kept):
            return None
        return Tree(node.label, kept)

    pruned = fold_tree(tree, prune)
    if pruned is None:
        raise WikidSimpleError(f"{name} line {line}: the tree has no words")
    return pruned


def _under_root(tree: Tree) -> Tree:
    is_wrapper = tree.label in (ROOT, "TOP", "S1") and not is_preterminal(tree)
    return Tree(ROOT, tree.children if is_wrapper else [tree])
