"""Questions about a parse tree that several rules ask."""

from __future__ import annotations

from collections.abc import Iterator

from wikidsimple.parsing.heads import PUNCTUATION
from wikidsimple.parsing.nodes import Node

FINITE = frozenset({"VBD", "VBZ", "VBP", "MD"})
BE = frozenset({"be", "is", "are", "am", "was", "were", "been", "being", "'s", "'re", "'m"})
HAVE = frozenset({"have", "has", "had", "having", "'ve", "'d"})
_PLURAL_WORDS = frozenset({"they", "we", "you", "these", "those", "both", "many", "several"})


def ancestors(node: Node) -> Iterator[Node]:
    while node.parent is not None:
        node = node.parent
        yield node


def span(node: Node) -> range:
    return range(node.start, node.end)


def child(node: Node, *labels: str) -> Node | None:
    return next((each for each in node.children if each.label in labels), None)


def phrases(node: Node) -> list[Node]:
    """The children that are not punctuation."""
    return [each for each in node.children if each.label not in PUNCTUATION]


def siblings_after(node: Node) -> list[Node]:
    return [each for each in phrases(node.parent) if each.start >= node.end] if node.parent else []


def is_coordination(node: Node) -> bool:
    return any(each.label in ("CC", "CONJP") for each in node.children[1:])


def head_tag(node: Node) -> Node:
    """The preterminal that heads a phrase."""
    while not node.is_tag and node.head is not None:
        node = node.head
    return node


def subject_of(clause: Node) -> Node | None:
    verb = child(clause, "VP")
    before = [each for each in clause.children if verb and each.end <= verb.start]
    marked = [each for each in before if each.function == "SBJ"]
    bare = [each for each in before if each.label == "NP" and not each.function]
    return next(reversed(marked or bare), None)


def is_finite_clause(node: Node) -> bool:
    if node.label != "S":
        return False
    if verb := child(node, "VP"):
        return verb.tag in FINITE and subject_of(node) is not None
    first = child(node, "S")
    return first is not None and is_finite_clause(first)


def clause_of(node: Node) -> Node | None:
    return next((each for each in ancestors(node) if each.label in ("S", "SINV", "SQ")), None)


def main_verb_phrase(phrase: Node) -> Node:
    """The verb phrase under any auxiliaries."""
    while not is_coordination(phrase) and (inner := child(phrase, "VP")):
        phrase = inner
    return phrase


def auxiliary_of(phrase: Node) -> str:
    """The verb that governs a verb phrase, in lower case, if there is one."""
    for above in ancestors(phrase):
        if above.label != "VP":
            break
        if above.head is not None and above.head.is_tag:
            return above.word.lower()
    return ""


def is_plural(phrase: Node) -> bool:
    while phrase.head is not None and phrase.head.label == "NP" and not is_coordination(phrase):
        phrase = phrase.head
    joined = any(each.word == "and" and each.label == "CC" for each in phrase.children)
    return joined or phrase.tag in ("NNS", "NNPS") or phrase.word.lower() in _PLURAL_WORDS


def is_name(phrase: Node) -> bool:
    return phrase.tag in ("NNP", "NNPS")


def base_phrase(phrase: Node) -> Node:
    """A noun phrase without what follows its head noun."""
    while phrase.children[0].label == "NP" and phrase.children[0] is phrase.head:
        phrase = phrase.children[0]
    return phrase
