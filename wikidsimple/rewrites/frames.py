"""How a word is used in its sentence: its frames, and the words that it goes with."""

from __future__ import annotations

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.classes import people, words_in
from wikidsimple.rewrites.inflection import lemma_of
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.syntax import (
    HAVE,
    ancestors,
    auxiliary_of,
    child,
    clause_of,
    head_tag,
    is_coordination,
    is_finite_clause,
    phrases,
    siblings_after,
    subject_of,
)

_PERSONAL = frozenset({"i", "you", "he", "she", "we", "they", "who"})
_ADJUNCTS = frozenset({"TMP", "ADV", "LOC", "MNR", "PRP", "EXT"})
_NOUN_PHRASES = ("NP", "NML", "NX", "WHNP")


def verb_frames(verb: Node) -> set[str]:
    phrase = verb.parent
    assert phrase is not None
    is_participle = verb.label in ("VBN", "VBG", "JJ")
    if phrase.label in _NOUN_PHRASES or (phrase.label == "ADJP" and _described_noun(verb)):
        return {"modifier"} if is_participle and siblings_after(verb) else set()
    if phrase.label not in ("VP", "ADJP") or (verb.label == "JJ" and phrase.label == "VP"):
        return set()
    after = [each for each in siblings_after(verb) if each.function not in _ADJUNCTS]
    if any(each.label == "PRT" for each in after):
        return {"particle", "active"} if verb.label != "VBN" else {"particle"}
    clause = next((each for each in after if each.label in ("S", "SBAR")), None)
    if verb.label in ("VBN", "JJ") and auxiliary_of(phrase) not in HAVE:
        return {"passive-to" if clause and clause.tag == "TO" else "passive"}
    objects = [each for each in after if each.label == "NP" and each.function != "PRD"]
    if any(each.function == "PRD" or each.label == "ADJP" for each in after):
        frame = "pred"
    elif clause is None:
        frame = "obj" if objects or _has_object_gap(phrase) else "bare"
    elif clause.tag == "TO":
        frame = "obj-to" if objects or subject_of(clause) else "to"
    elif objects:
        frame = "obj"
    elif clause.label == "SBAR" or is_finite_clause(clause):
        frame = "that"
    else:
        frame = "ing" if clause.tag == "VBG" and not subject_of(clause) else "pred"
    return {"two objects" if len(objects) > 1 else frame, "active"}


def _has_object_gap(phrase: Node) -> bool:
    """As in "the house that she bought"."""
    clause = clause_of(phrase)
    relative = clause.parent if clause else None
    if not clause or not relative or not relative.parent or not subject_of(clause):
        return False
    opener = relative.children[0]
    is_bare_relative = opener is clause and relative.parent.label == "NP"
    return relative.label in ("SBAR", "SBARQ") and (opener.label == "WHNP" or is_bare_relative)


def noun_frames(noun: Node, first: Node) -> set[str]:
    """`first` is the first word of the match, and `noun` its last."""
    assert noun.parent is not None
    siblings = noun.parent.children
    before = next((each.label for each in siblings if each.end == first.start), "")
    after = next((each.label for each in siblings if each.start == noun.end), "")
    frames = {"plural" if noun.label == "NNS" else "singular"}
    if before.startswith(("NN", "NML")) or after.startswith(("NN", "NML", "JJ", "CD")):
        frames.add("compound")
    return frames | ({"compound"} if noun.parent.label != "NP" else set())


def _described_noun(adjective: Node) -> Node | None:
    above = next((each for each in ancestors(adjective) if each.label != "ADJP"), None)
    if above and above.label in _NOUN_PHRASES:
        nouns = [each for each in above.children if each.start >= adjective.end]
        return next((head_tag(each) for each in nouns[::-1] if each.tag.startswith("NN")), None)
    return None


def adjective_frames(adjective: Node) -> set[str]:
    assert adjective.parent is not None
    if _described_noun(adjective):
        is_first = adjective.parent.label == "NP" and adjective.parent.start == adjective.start
        return {"attributive", "first"} if is_first else {"attributive"}
    return {"predicative"} if adjective.parent.label == "ADJP" else set()


def adverb_frames(sentence: Sentence, adverb: Node) -> set[str]:
    phrase = _adverb_phrase(adverb)
    assert phrase.parent is not None
    if phrase.parent.label not in ("S", "VP", "SINV", "SQ"):
        return {"degree"}
    if adverb.start == sentence.start:
        return {"opening"}
    verb_follows = any(
        each.label == "VP" or each.label[:2] == "VB" for each in siblings_after(phrase)
    )
    return {"verb" if verb_follows else "final"}


def _adverb_phrase(adverb: Node) -> Node:
    parent = adverb.parent
    return parent if parent and parent.label == "ADVP" and parent.head is adverb else adverb


def phrase_frames(sentence: Sentence, start: int, end: int) -> set[str]:
    frames = {"opening" if start == sentence.start else "inside"}
    last = sentence.tags[end - 1]
    following = next(iter(siblings_after(last)), None) or _largest_at(sentence, end)
    if following and is_finite_clause(following):
        frames.add("conjunction")
    elif following and (following.label in _NOUN_PHRASES or following.tag[:2] in ("NN", "CD")):
        frames.add("preposition")
    if not any(each.function == "SBJ" for each in ancestors(last)):
        frames.add("not-subject")
    return frames


def _largest_at(sentence: Sentence, position: int) -> Node | None:
    return next((node for node in sentence.nodes if node.start == position), None)


def subject_for(node: Node) -> Node | None:
    """What a verb or a predicate is said of: a clause's subject, or the noun that it follows."""
    for above in ancestors(node):
        if above.label == "S" and (subject := subject_of(above)):
            return subject
        if above.label == "NP":
            return above.children[0]
    return None


def companions(sentence: Sentence, word_class: str, first: Node, last: Node) -> set[str]:
    """What a `with` condition can name."""
    near: list[Node | None] = []
    found: set[str] = set()
    if word_class == "verb":
        subject = subject_for(first)
        near = [subject, *_dependents(first), *_dependents(last)]
        for phrase in ancestors(first):
            if phrase.label not in ("VP", "S", "ADJP"):
                break
            near += [each for each in phrase.children if each.label in ("RB", "ADVP")]
        if subject and subject.word.lower() in _PERSONAL | people():
            found.add("PERSON")
    elif word_class == "noun":
        top = last.parent
        near = _dependents(last)
        while top and top.parent and top.parent.label == "NP" and top.parent.head is top:
            near, top = near + _dependents(top), top.parent
        near.append(top.parent if top else None)
    elif word_class == "adjective":
        near = [_described_noun(last) or subject_for(last)]
    elif word_class == "adverb":
        above = _adverb_phrase(last).parent
        while above and above.label in ("S", "VP") and (inner := child(above, "VP")):
            above = inner
        near = [above, sentence.tags.get(last.end)]
    else:
        near = [next(iter(siblings_after(last)), None) or _largest_at(sentence, last.end)]
    return found.union(*(descriptions(head_tag(node)) for node in near if node))


def _dependents(node: Node) -> list[Node | None]:
    found: list[Node | None] = []
    for sibling in phrases(node.parent) if node.parent else ():
        if sibling is not node:
            found += phrases(sibling) if is_coordination(sibling) else [sibling]
    return found


def descriptions(tag: Node | None) -> set[str]:
    """Every way in which a condition can name this word."""
    if tag is None:
        return set()
    word = tag.word.lower()
    marks = {
        "NUMBER": tag.label in ("CD", "$"),
        "COMMA": word == ",",
        "NAME": tag.label.startswith("NNP"),
        "TIME": word in words_in("time nouns"),
    }
    return {word, lemma_of(word, tag.label), tag.label, *(m for m in marks if marks[m])}
