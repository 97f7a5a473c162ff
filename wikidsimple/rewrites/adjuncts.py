"""Delete phrases and clauses that add a circumstance to a verb or a noun."""

from __future__ import annotations

from collections.abc import Iterator

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.asides import is_set_off
from wikidsimple.rewrites.classes import words_in
from wikidsimple.rewrites.cuts import cut
from wikidsimple.rewrites.guards import (
    is_in_subject,
    is_particular,
    is_past,
    names_a_kind,
    widens_safely,
)
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.syntax import (
    BE,
    FINITE,
    ancestors,
    base_phrase,
    child,
    is_coordination,
    is_finite_clause,
    is_name,
    main_verb_phrase,
    phrases,
    span,
)

_SETTING = frozenset({"in", "on", "at", "during", "near", "after", "following", "throughout"})
_CIRCUMSTANCE = _SETTING | frozenset(
    "with by under through before despite along alongside via using upon across around due "
    "because amid from together".split()
)
_CLAUSE_OPENERS = frozenset("after when while before because although though since".split())
_COMPLEMENTS = ("NP", "PP", "S", "SBAR", "ADJP", "VP")


def adjuncts(sentence: Sentence) -> Iterator[Rewrite]:
    for node in sentence.nodes:
        parent = node.parent
        if parent is None or node is sentence.root or sentence.in_brackets(node.start):
            continue
        if node.is_tag or (parent.start == node.start and parent.end == node.end):
            continue
        if parent.label in ("S", "VP") and node.label == parent.label and len(parent.children) > 2:
            yield from _last_conjunct(sentence, node, parent)
        if parent.label in ("S", "VP"):
            yield from _of_verb(sentence, node, parent)
        elif parent.label == "NP" and node.label in ("PP", "VP", "SBAR"):
            yield from _of_noun(sentence, node, parent)


def _family(sentence: Sentence, node: Node) -> str:
    opener = sentence.word(node.start)
    if node.label == "PP" and node.function in ("TMP", "LOC") and opener in _SETTING:
        return "time" if node.function == "TMP" else "place"
    if node.label in ("NP", "ADVP") and node.function == "TMP" and len(span(node)) > 1:
        return "time"
    if node.label == "PP" and node.function in ("", "MNR", "PRP", "TMP", "LOC", "ADV"):
        is_agent = node.children[-1].function == "LGS"
        return "circumstance" if opener in _CIRCUMSTANCE and not is_agent else ""
    if node.label == "SBAR" and node.function in ("TMP", "ADV", "PRP"):
        return "adverbial clause" if opener in _CLAUSE_OPENERS else ""
    if node.label == "S" and node.function in ("PRP", "MNR", "ADV"):
        return "purpose" if node.function == "PRP" else "circumstance"
    return "purpose" if node.label == "SBAR" and sentence.word(node.start + 1) == "order" else ""


def _of_verb(sentence: Sentence, node: Node, parent: Node) -> Iterator[Rewrite]:
    family = _family(sentence, node)
    verb_phrase = parent if parent.label == "VP" else child(parent, "VP")
    if not family or verb_phrase is None or sentence.tag(node.start - 1) == ":":
        return
    # What trails after a comma adds to a claim that is already whole.
    is_loose = (
        parent.label == "VP" and is_set_off(sentence, node) and family not in ("time", "place")
    )
    if not is_loose and not widens_safely(sentence, node, is_adjunct=True):
        return
    is_general = not is_past(node) and not is_loose
    if is_general and (family in ("time", "adverbial clause") or not is_particular(sentence, node)):
        return
    if family in ("time", "place") and _dates_a_figure(sentence, node):
        return
    verb_phrase = main_verb_phrase(verb_phrase)
    rest = [
        each for each in phrases(verb_phrase) if each is not node and each.label in _COMPLEMENTS
    ]
    # A reason or a contrast is often the point.
    argues = sentence.word(node.start) in ("because", "due", "while", "although", "though")
    loss = Loss.DETAIL if is_general or argues or _is_bulky(sentence, node) else Loss.SIDE_DETAIL
    if parent.label == "VP" and not is_loose:
        verb, comes_first = verb_phrase.word.lower(), not rest or node.start < rest[0].start
        follows_phrase = any(each.label == "PP" and each.end <= node.start for each in rest)
        is_placed = verb in words_in("placing verbs") and family != "time" and not follows_phrase
        if is_placed or (verb in BE and comes_first) or sentence.word(node.start) == "from":
            return
        if sentence.word(node.start) == "with" and node.function != "MNR":
            return
        # An unmarked phrase straight after the verb or its object may be an argument.
        if not node.function and not follows_phrase:
            if comes_first or verb in words_in("two-complement verbs"):
                return
            loss = Loss.DETAIL
    if rest:
        yield from cut(sentence, node, family, loss, needs=[rest[0].start])


def _is_bulky(sentence: Sentence, node: Node) -> bool:
    return sentence.count_words(node.start, node.end) > 0.5 * sentence.length


def _dates_a_figure(sentence: Sentence, node: Node) -> bool:
    """A figure holds for its time and place, and one date is set against another."""
    others = [
        at
        for at in range(sentence.start, sentence.end)
        if at not in span(node) and at not in sentence.names and not sentence.in_brackets(at)
    ]
    follows_up = not {"later", "earlier", "following", "previous"}.isdisjoint(
        map(sentence.word, others)
    )
    return follows_up or any(
        sentence.tag(at) == "CD" and sentence.word(at) != "one" for at in others
    )


def _of_noun(sentence: Sentence, node: Node, phrase: Node) -> Iterator[Rewrite]:
    host = base_phrase(phrase)
    if host is phrase or is_coordination(phrase) or node is not phrases(phrase)[-1]:
        return
    if sentence.word(node.start - 1) == "," or not widens_safely(sentence, node):
        return
    noun = host.word.lower()
    if noun in words_in("light nouns", "empty nouns") or host.tag in ("DT", "CD", "PRP", "JJ"):
        return
    if (is_in_subject(node) or names_a_kind(sentence, host)) and not is_name(host):
        return
    has_own_modifier = len(phrases(phrase)) > 2 or len(span(host)) > 2
    is_indefinite = sentence.tag(host.start) != "PRP$" and sentence.word(host.start) != "the"
    is_identified = is_name(host) or is_indefinite or len(phrases(phrase)) > 2
    if not is_identified and not has_own_modifier:
        return
    if phrase.function == "PRD" and not (has_own_modifier and is_particular(sentence, node)):
        return
    governor = next(each for each in ancestors(node) if each.label != "NP")
    if governor.word.lower() in BE and sentence.word(sentence.start) == "there":
        return
    stands_alone = is_identified and (is_name(host) or has_own_modifier)
    loss = Loss.SIDE_DETAIL if stands_alone and not _is_bulky(sentence, node) else Loss.DETAIL
    if node.label == "PP":
        is_setting = node.function in ("LOC", "TMP") or is_name(node.children[-1])
        if is_setting and node.word in _SETTING:
            if not (is_name(host) and node.word == "on") and not _dates_a_figure(sentence, node):
                is_first = len(phrases(phrase)) == 2 and phrase.function == "PRD"
                yield from cut(sentence, node, "noun's setting", Loss.DETAIL if is_first else loss)
        elif sentence.word(node.start) in ("such", "including", "like"):
            yield from cut(sentence, node, "examples", loss)
        elif node.word in ("with", "from", "by") and has_own_modifier:
            yield from cut(sentence, node, "noun's phrase", Loss.DETAIL)
    elif not stands_alone or any(each.label == "SBAR" for each in ancestors(node)):
        return
    elif node.label != "SBAR" or node.children[0].label.startswith("WH"):
        if node.word not in ("called", "named", "known", "titled", "entitled"):
            yield from cut(sentence, node, "noun's clause", loss)


def _last_conjunct(sentence: Sentence, node: Node, parent: Node) -> Iterator[Rewrite]:
    parts = [each for each in phrases(parent) if each.label == node.label]
    if len(parts) != 2 or node is not parts[1] or node.end < sentence.stop:
        return
    joint = [word for word in sentence.between(parts[0].end, node.start) if word != ","]
    is_complete = is_finite_clause(node) if node.label == "S" else node.tag in (*FINITE, "VBN")
    if joint not in (["and"], [";"], ["and", "then"]) or not is_complete:
        return
    if sentence.count_words(parts[0].start, parts[0].end) < 3 or parts[0].tag not in (
        *FINITE,
        "VBN",
    ):
        return
    if sentence.tag(parts[0].end - 1).startswith(("VB", "IN", "TO")):
        return
    is_asserted = parent is sentence.root or (
        widens_safely(sentence, node) and all(a.label != "SBAR" for a in ancestors(node))
    )
    if is_asserted and "both" not in sentence.between(parent.start - 1, parent.start + 1):
        yield from cut(
            sentence, node, "second statement", Loss.DETAIL, exactly=(parts[0].end, node.end)
        )
