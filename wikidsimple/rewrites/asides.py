"""Delete what the writer set off from the claim: brackets, appositives, side clauses."""

from __future__ import annotations

from collections.abc import Iterator

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.classes import people, words_in
from wikidsimple.rewrites.cuts import CLOSING, cut
from wikidsimple.rewrites.guards import can_cut, is_in_subject, qualifies
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.syntax import (
    FINITE,
    ancestors,
    base_phrase,
    is_coordination,
    is_name,
    phrases,
)

_EXAMPLES = frozenset({"including", "such", "especially", "particularly", "notably", "like"})
_CLAUSE_OPENERS = frozenset({"which", "who", "whom", "whose", "where"})
_VAGUE = frozenset({"one", "thing", "things", "something", "following", "reason", "result", "way"})


def brackets(sentence: Sentence) -> Iterator[Rewrite]:
    for inside in sentence.bracketed:
        start, end = inside.start, inside.stop
        words = sentence.between(start + 1, end - 1)
        if start == sentence.start or start in sentence.quoted or not words:
            continue
        is_label = len(words) == 1 and len(words[0]) <= 3  # (a), (ii), file(s)
        # Later sentences may use an abbreviation or a term that the brackets define.
        written = [sentence.tags[at].word for at in range(start + 1, end - 1)]
        defines = words[0] in ("the", "hereinafter", "``") and "``" in words[:3]
        defines |= len(words) == 1 and sum(map(str.isupper, written[0])) > 1
        is_formula = not {"=", "+", "<", ">", "×"}.isdisjoint(sentence.words)
        limits = not words_in("obligations").isdisjoint(words) or words[0] in ("but", "or", "and")
        # What follows may carry on from the brackets: "(also called X) and known as Y".
        limits |= sentence.word(end) == "and" and sentence.tag(start + 1)[:2] in ("RB", "VB")
        # A figure holds for its date: "300 people (as of 2010)".
        is_dated = any(word.isdigit() and len(word) == 4 for word in words) and any(
            sentence.tag(at) == "CD" and len(sentence.word(at)) != 4
            for at in range(start - 3, start)
        )
        if (
            is_dated
            or is_label
            or defines
            or is_formula
            or limits
            or qualifies(sentence, start, end)
        ):
            continue
        if can_cut(sentence, start, end):
            first = "0" if words[0][0].isdigit() else words[0]
            contexts = ("brackets", f"brackets {sentence.tag(start + 1)}", f"brackets / {first}")
            yield Rewrite(
                "deletion", "brackets", start, end, (), Loss.SIDE_DETAIL, contexts=contexts
            )


def dashes(sentence: Sentence) -> Iterator[Rewrite]:
    """What stands between two dashes."""
    marks = [
        found.start for found in sentence.find(["--"]) if not sentence.in_brackets(found.start)
    ]
    if len(marks) == 2 and "CD" not in (sentence.tag(marks[0] + 1), sentence.tag(marks[1] + 1)):
        yield from cut(
            sentence, sentence.tags[marks[0]], "dashes", exactly=(marks[0], marks[1] + 1)
        )


def after_colon(sentence: Sentence) -> Iterator[Rewrite]:
    """What spells out a statement that is whole without it."""
    marks = [
        at
        for at in sentence.tags
        if sentence.word(at) in (":", "--") and not sentence.in_brackets(at)
    ]
    if (
        len(marks) != 1
        or sentence.tag(marks[0] - 1) not in ("NN", "NNS")
        or sentence.tag(marks[0] + 1) == "CD"
    ):
        return
    before = sentence.between(sentence.start, marks[0])
    has_verb = any(sentence.tag(at) in FINITE for at in range(sentence.start, marks[0]))
    if has_verb and len(before) >= 7 and {"following", "these", "follows"}.isdisjoint(before):
        stretch = (marks[0], sentence.stop)
        yield from cut(
            sentence, sentence.tags[marks[0]], "after a colon", Loss.DETAIL, exactly=stretch
        )


def is_set_off(sentence: Sentence, node: Node) -> bool:
    closes = sentence.word(node.end) in CLOSING | {","} or sentence.word(node.end - 1) == ","
    return sentence.word(node.start - 1) == "," and closes


def is_appositive(sentence: Sentence, node: Node) -> bool:
    """A second noun phrase for the same thing, as opposed to the next one in a list."""
    parent = node.parent
    if node.label != "NP" or parent is None or parent.label != "NP" or is_coordination(parent):
        return False
    nouns = [each for each in phrases(parent) if each.label == "NP"]
    if len(nouns) != 2 or nouns[1] is not node or not is_set_off(sentence, node):
        return False
    if "CD" in (node.tag, nouns[0].tag) or nouns[0].word.lower() in words_in("months"):
        return False
    after = node.end + (sentence.word(node.end) == ",")
    in_list = (
        parent.parent is not None and parent.parent.label == "NP" and is_coordination(parent.parent)
    )
    return not in_list and not is_coordination(node) and sentence.tag(after) != "CC"


def asides(sentence: Sentence) -> Iterator[Rewrite]:
    for node in sentence.nodes:
        parent = node.parent
        if node.is_tag or parent is None or sentence.in_brackets(node.start):
            continue
        if (
            node.start == sentence.start
            and _is_participial(node)
            and sentence.word(node.end) == ","
        ):
            if parent is sentence.root and node.function != "SBJ":
                yield from cut(sentence, node, "opening participle")
        if not is_set_off(sentence, node) or parent.start == node.start:
            continue
        if sentence.tag(node.start - 2) == "CC" or (
            is_coordination(parent) and parent.label != "NP"
        ):
            continue
        opener = sentence.between(node.start, node.start + 2)
        if sentence.find([",", opener[0]])[1:] and opener[0] not in ("a", "an", "the"):
            continue  # one of a series: "Ann, born 1983, and Tom, born 1985"
        if is_appositive(sentence, node):
            yield from _appositive(sentence, node, parent.children[0])
        elif node.label == "SBAR" and node.children[0].label.startswith("WH"):
            if not _CLAUSE_OPENERS.isdisjoint(sentence.under(node.children[0])):
                yield from cut(sentence, node, "relative clause", _loss(sentence, node))
        elif node.label in ("PP", "ADJP") and not _EXAMPLES.isdisjoint(opener):
            yield from cut(sentence, node, "examples", _loss(sentence, node))
        elif _is_participial(node) and (parent.label == "NP" or node.label == "S"):
            yield from cut(sentence, node, "participle", _loss(sentence, node))
        elif node.label == "PP" and opener[0] == "with" and parent.label != "NP":
            yield from cut(sentence, node, "with phrase", _loss(sentence, node))
        elif (
            node.label in ("PP", "ADJP", "ADVP")
            and parent.label == "NP"
            and not is_coordination(parent)
        ):
            yield from cut(sentence, node, "side phrase", _loss(sentence, node))
        elif node.label == "NP" and parent.label in ("S", "VP") and node.function in ("", "ADV"):
            if node.end == sentence.stop and sentence.word(node.start) in ("a", "an", "one"):
                yield from cut(sentence, node, "side phrase", _loss(sentence, node))


def _is_participial(node: Node) -> bool:
    return node.label in ("S", "VP", "RRC") and node.tag in ("VBN", "VBG")


def _loss(sentence: Sentence, node: Node) -> Loss:
    """A long aside at the end is often what the sentence was leading up to."""
    is_long = sentence.count_words(node.start, node.end) > 0.55 * sentence.length
    return Loss.DETAIL if is_long and not is_in_subject(node) else Loss.SIDE_DETAIL


def _appositive(sentence: Sentence, node: Node, host: Node) -> Iterator[Rewrite]:
    if host.word.lower() in _VAGUE:
        return
    ends_in_name = sentence.tag(node.start - 2).startswith("NNP")
    is_bare_name = all(sentence.is_capitalised(at) for at in range(node.start, node.end))
    if ends_in_name and is_bare_name:
        governor = next((each for each in ancestors(node) if each.label != "NP"), node)
        if governor.word.lower() in ("in", "at", "near", "from", "to") and is_name(host):
            yield from cut(sentence, node, "wider place")
    elif not is_name(base_phrase(node)) or sentence.tag(node.start) == "DT":
        yield from cut(sentence, node, "appositive", _loss(sentence, node))
    elif is_bare_name and (host.word.lower() in people() or sentence.tag(host.start) == "PRP$"):
        yield from cut(sentence, node, "appositive name")
