"""Put the doer first: make a passive active, and move an opening phrase to the end."""

from __future__ import annotations

from collections.abc import Iterator

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.classes import words_in
from wikidsimple.rewrites.guards import qualifies
from wikidsimple.rewrites.inflection import forms, lemma_of
from wikidsimple.rewrites.rewrite import Loss, Output, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.subjects import is_referring
from wikidsimple.rewrites.syntax import child, is_coordination, span, subject_of

_OBJECT_FORMS = {"he": "him", "she": "her", "they": "them", "we": "us", "i": "me"}
_NEVER_ACTIVE = frozenset({"born", "known", "married", "characterized", "characterised", "meant"})
_CLAUSAL = frozenset({"SBAR", "S", ",", ":", "PRN"})


def reorderings(sentence: Sentence) -> Iterator[Rewrite]:
    clause = sentence.root
    subject, verb = subject_of(clause), child(clause, "VP")
    if subject is None or verb is None or verb.end != sentence.stop or is_coordination(verb):
        return
    if not words_in("negations", "conditions").isdisjoint(sentence.under(verb)):
        return
    yield from _active(sentence, subject, verb)
    yield from _opening_phrase(sentence, subject, verb)


def _is_simple(node: Node) -> bool:
    return not any(each.label in _CLAUSAL for each in node.descendants())


def _move(
    sentence: Sentence, family: str, start: int, end: int, output: Output
) -> Iterator[Rewrite]:
    edges = [at for item in output if isinstance(item, range) for at in (item.start, item.stop)]
    if not any(map(sentence.cuts_through, edges)) and not sentence.quoted:
        yield Rewrite(
            "reordering", family, start, end, output, Loss.SIDE_DETAIL, contexts=(family,)
        )


def _active(sentence: Sentence, subject: Node, verb: Node) -> Iterator[Rewrite]:
    """ "The bridge was built by Brunel." becomes "Brunel built the bridge." """
    inner = verb.children[-1]
    if verb.word not in ("was", "were") or len(verb.children) != 2:
        return
    if inner.tag != "VBN" or inner.label != "VP" or subject.end != verb.start:
        return
    if len(inner.children) < 2 or not inner.children[0].is_tag or inner.word in _NEVER_ACTIVE:
        return
    by = next((each for each in inner.children if each.label == "PP" and each.word == "by"), None)
    if by is None or by.children[-1].function != "LGS" or len(span(by)) > 10:
        return
    agent = by.children[-1]
    before = [each for each in inner.children[1:] if each.end <= by.start]
    if not (_is_simple(agent) and _is_simple(subject)) or len(span(subject)) > 9:
        return
    if any(each.label != "PP" or each.function not in ("TMP", "LOC") for each in before):
        return
    if any(
        each.label not in ("PP", "NP", ",", "SBAR")
        for each in inner.children
        if each.start >= by.end
    ):
        return
    if (
        sentence.word(by.end) == ","
        or not is_referring(sentence, subject)
        or not is_referring(sentence, agent)
    ):
        return
    # A phrase that the parser hung on the agent may belong to the verb, and "his" to the subject.
    if any(
        n.label in ("VP", "PRP$", "PRP") or (n.label == "PP" and n.word != "of")
        for n in agent.descendants()
    ):
        return
    if inner.word in words_in("state participles"):
        return
    patient = _OBJECT_FORMS.get(subject.word.lower(), span(subject))
    output = (
        span(agent),
        forms(lemma_of(inner.word, "VBN"), "VBD")[0],
        patient,
        *map(span, before),
    )
    yield from _move(sentence, "active voice", subject.start, agent.end, output)


def _opening_phrase(sentence: Sentence, subject: Node, verb: Node) -> Iterator[Rewrite]:
    """ "In 1990, she left." becomes "She left in 1990." """
    opening = sentence.root.children[0]
    if (
        opening.label != "PP"
        or opening.function != "TMP"
        or opening.word not in ("in", "on", "during")
    ):
        return
    if (
        subject.start - opening.end > 1
        or len(span(opening)) > 6
        or qualifies(sentence, opening.start, verb.end)
    ):
        return
    has_time = not words_in("time nouns").isdisjoint(sentence.under(verb)) or any(
        node.function == "TMP" or node.word.isdigit() for node in verb.descendants()
    )
    has_verb = any(
        n.label == "VP" and n.parent and n.parent.label == "NP" for n in verb.descendants()
    )
    if _is_simple(verb) and not has_time and not has_verb and len(span(verb)) <= 16:
        output = (range(subject.start, verb.end), span(opening))
        yield from _move(sentence, "subject first", opening.start, verb.end, output)
