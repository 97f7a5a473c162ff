"""A parse tree whose nodes know their function, head, parent and place in the sentence."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from automata.trees import Tree, fold_tree
from wikidsimple.parsing.heads import head_position
from wikidsimple.parsing.penn import is_preterminal, split_label


class Node(Tree):
    """`label` is the bare category, or the word at a leaf. It spans tokens `start` to `end`.

    `word` and `tag` are those of its head, and `head` is the child that they come from.
    """

    __slots__ = ("end", "function", "head", "parent", "start", "tag", "word")
    children: tuple[Node, ...]
    parent: Node | None
    head: Node | None
    function: str
    word: str
    tag: str
    start: int
    end: int

    @classmethod
    def leaf(cls, word: str, position: int) -> Node:
        node = cls(word)
        node.function = node.tag = ""
        node.parent = node.head = None
        node.word, node.start, node.end = word, position, position + 1
        return node

    @classmethod
    def over(cls, category: str, children: Sequence[Node], function: str = "") -> Node:
        node = cls(category, children)
        head = children[0]
        if len(children) > 1:
            head = children[head_position(category, tuple([child.label for child in children]))]
        node.function, node.parent, node.head = function, None, head
        node.word, node.tag = head.word, head.tag or category
        node.start, node.end = children[0].start, children[-1].end
        for child in children:
            child.parent = node
        return node

    @property
    def is_tag(self) -> bool:
        return len(self.children) == 1 and not self.children[0].children

    def descendants(self) -> list[Node]:
        """This node and all below it but the leaves, parents first and left to right."""
        found, stack = [], [self]
        while stack:
            node = stack.pop()
            children = node.children
            if children:
                found.append(node)
                if len(children) > 1 or children[0].children:
                    stack += children[::-1]
        return found

    def tagged(self) -> list[Node]:
        """The preterminals, in order."""
        return [node for node in self.descendants() if not node.children[0].children]


def annotate(tree: Tree) -> Node:
    """Find heads and spans. A capital that only marks the start of a sentence is lowered."""
    position = 0

    def build(node: Tree, children: list[Node]) -> Node:
        nonlocal position
        if not children:
            position += 1
            return Node.leaf(node.label, position - 1)
        category, function = split_label(node.label)
        return Node.over(category, children, function)

    root = fold_tree(tree, build)
    for sentence in root.children:
        _lower_first_word(sentence)
    return root


def read_annotated(written: str) -> Node:
    """`annotate(read_tree(written))` in one pass, for a tree under ROOT that `write_tree` wrote."""
    labels: list[str] = []
    children: list[list[Node]] = [[]]
    position = 0
    for item in written.split(" "):
        if item[0] == "(":
            labels.append(item[1:])
            children.append([])
            continue
        word = item.rstrip(")")
        children[-1].append(Node.leaf(word, position))
        position += 1
        for _ in range(len(item) - len(word)):
            category, function = split_label(labels.pop())
            node = Node.over(category, children.pop(), function)
            children[-1].append(node)
    for sentence in node.children:
        _lower_first_word(sentence)
    return node


def _lower_first_word(sentence: Node) -> None:
    tagged = (cast(Node, node) for node in sentence.nodes() if is_preterminal(node))
    first = next((node for node in tagged if node.label not in ("``", "-LRB-")), None)
    if first is None or first.tag.startswith("NNP") or first.word == "I":
        return
    if first.word[1:] == first.word[1:].lower():
        lowered = first.children[0].label = first.word.lower()
        node: Node | None = first.children[0]
        while node is not None:
            node.word = lowered
            node = node.parent if node.parent and node.parent.head is node else None


def with_heads(tree: Tree) -> Tree:
    """The tree with each phrase's head word added to its label, as in NP[cat]."""

    def mark(node: Tree, parts: list[tuple[Tree, str]]) -> tuple[Tree, str]:
        if not parts:
            return node, node.label
        categories = tuple(split_label(child.label)[0] for child in node.children)
        word = parts[head_position(split_label(node.label)[0], categories)][1]
        label = f"{node.label}[{word}]" if node.children[0].children else node.label
        return Tree(label, [child for child, _ in parts]), word

    return fold_tree(tree, mark)[0]
