"""Replace words and phrases by the lexicon's plain ones, inflected to fit."""

from __future__ import annotations

from collections.abc import Iterator

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites import frames
from wikidsimple.rewrites.inflection import forms
from wikidsimple.rewrites.lexicon import Entry, Lexicon
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.syntax import BE, HAVE, auxiliary_of, is_plural

_PARTICLES = frozenset({"up", "out", "down", "off", "back", "away", "over", "together", "in", "on"})
_OBJECT_PRONOUNS = frozenset({"it", "them", "him", "her", "me", "us", "you"})
_DEGREES = frozenset({"more", "most", "less", "least"})
_JOINERS = frozenset({"and", "or", "nor", "but", "/"})
_PHRASE_FRAME_GROUPS = ({"opening", "inside"}, {"preposition", "conjunction"}, {"not-subject"})
_MENTIONS = frozenset({"word", "words", "term", "terms", "called", "termed", "phrase"})


def substitutions(sentence: Sentence, lexicon: Lexicon) -> Iterator[Rewrite]:
    fixed = sentence.quoted | sentence.names | sentence.terms
    offset = sentence.start
    for start, word in enumerate(sentence.words, offset):
        matched = set()
        for spelling, entry in lexicon.starting_with(word):
            end = start + len(spelling)
            if sentence.words[start - offset : end - offset] != spelling or end in matched:
                continue
            if not fixed.isdisjoint(range(start, end)) or sentence.word(start - 1) in _MENTIONS:
                continue
            output = replacement(sentence, entry, start, end)
            if output and _meets_conditions(sentence, entry, start, end):
                matched.add(end)
                if not _repeats(sentence, output, start, end):
                    yield substitution(sentence, entry, start, end, output)


def substitution(
    sentence: Sentence, entry: Entry, start: int, end: int, output: tuple[str, ...]
) -> Rewrite:
    detail = f"{' '.join(entry.complex)} -> {' '.join(entry.simple)}"
    contexts = (entry.family, detail, f"{detail} / {sentence.word(end)}")
    # Words that it keeps are the user's own tokens.
    items: list[str | int] = list(output)
    if sentence.word(end - 1) == output[-1]:
        items[-1] = end - 1
    for step in range(min(end - start, len(output)) - 1):
        if sentence.word(start + step) != output[step]:
            break
        items[step] = start + step
    needs = frozenset(
        at
        for name, wanted, _ in entry.conditions
        for at in {"next": [end], "prev": [start - 1]}.get(name, [])
        if wanted
    )
    return Rewrite(
        "substitution",
        entry.family,
        start,
        end,
        tuple(items),
        Loss.SIDE_DETAIL if entry.is_loose else Loss.NOTHING,
        needs=needs,
        contexts=contexts,
        detail=detail,
    )


def replacement(sentence: Sentence, entry: Entry, start: int, end: int) -> tuple[str, ...]:
    """The simple side as it should stand here, or nothing if the entry does not fit."""
    first, last = sentence.tags[start], sentence.tags[end - 1]
    if entry.word_class == "verb":
        return _verb(sentence, entry, first, end)
    if entry.word_class == "noun":
        return _noun(entry, first, last)
    if entry.word_class == "phrase":
        found = frames.phrase_frames(sentence, start, end)
        asked = [entry.frames & group for group in _PHRASE_FRAME_GROUPS]
        return entry.simple if all(group & found for group in asked if group) else ()
    if entry.word_class == "adverb":
        found = frames.adverb_frames(sentence, last) if last.label.startswith("RB") else set()
    else:
        found = frames.adjective_frames(last) if last.label[:2] in ("JJ", "VB") else set()
    is_graded = sentence.word(start - 1) in _DEGREES
    if is_graded or (entry.simple[0] == "very" and sentence.tag(start - 1).startswith("RB")):
        return ()
    return entry.simple if found & (entry.frames or found) else ()


def _noun(entry: Entry, first: Node, last: Node) -> tuple[str, ...]:
    if last.label not in ("NN", "NNS"):
        return ()
    found = frames.noun_frames(last, first)
    numbers = entry.frames & {"singular", "plural"}
    if ("compound" in found and "compound" not in entry.frames) or (
        numbers and not numbers & found
    ):
        return ()
    if "fixed" in entry.frames:
        return entry.simple
    if last.word.lower() not in forms(entry.complex[-1], last.label):
        return ()
    return (*entry.simple[:-1], forms(entry.simple[-1], last.label)[0])


def _verb(sentence: Sentence, entry: Entry, verb: Node, end: int) -> tuple[str, ...]:
    word, tag = verb.word.lower(), "VBN" if verb.label == "JJ" else verb.label
    if not tag.startswith("VB") or word not in forms(entry.complex[0], tag):
        return ()
    found = frames.verb_frames(verb)
    if not found & (entry.frames or found) or ("particle" in found and len(entry.complex) == 1):
        return ()
    assert verb.parent is not None
    lemma, *rest = entry.simple
    auxiliary = auxiliary_of(verb.parent)
    if tag == "VBD" and auxiliary in BE | HAVE:  # a participle, wrongly tagged
        return ()
    shares_object = sentence.word(end) in _JOINERS or (
        sentence.word(verb.start - 1) in _JOINERS and verb.parent.start < verb.start
    )
    if shares_object and (rest or len(entry.complex) > 1):
        return ()
    if rest and rest[-1] in _PARTICLES and rest[-1] != entry.complex[-1]:
        if sentence.word(end) in _OBJECT_PRONOUNS:
            return ()
    if lemma == entry.complex[0]:
        return (word, *rest)
    if lemma in ("be", "have") and tag == "VBG" and auxiliary in BE:
        return ()
    form = _be(verb, auxiliary) if lemma == "be" else forms(lemma, tag)[0]
    return (form, *rest) if form else ()


def _be(verb: Node, auxiliary: str) -> str:
    if auxiliary in ("do", "does", "did") or verb.label == "JJ":
        return ""
    if verb.label not in ("VBD", "VBP"):
        return forms("be", verb.label)[0]
    subject = frames.subject_for(verb)
    if subject is None or subject.tag in ("EX", "CD", "DT", "WDT"):
        return ""
    if verb.label == "VBP":
        return "am" if subject.word == "I" else "are"
    return "were" if is_plural(subject) else "was"


def _meets_conditions(sentence: Sentence, entry: Entry, start: int, end: int) -> bool:
    first, last = sentence.tags[start], sentence.tags[end - 1]
    for name, wanted, values in entry.conditions:
        if name == "with":
            found = frames.companions(sentence, entry.word_class, first, last)
        elif name == "form":
            found = {"VBN" if first.label == "JJ" and entry.word_class == "verb" else first.label}
        else:
            found = frames.descriptions(sentence.tags.get(end if name == "next" else start - 1))
        if values.isdisjoint(found) == wanted:
            return False
    return True


def _repeats(sentence: Sentence, output: tuple[str, ...], start: int, end: int) -> bool:
    """As in "big and big", or "a doctor, or doctor": the writer meant two different words."""
    if sentence.word(start - 1) == output[0] or sentence.word(end) == output[-1]:
        return True
    near = {
        word[:5] for word in (*sentence.between(start - 4, start), *sentence.between(end, end + 4))
    }
    is_content = sentence.tag(start)[:2] in ("NN", "JJ", "VB", "RB")
    return len(output) == 1 and is_content and output[0][:5] in near
