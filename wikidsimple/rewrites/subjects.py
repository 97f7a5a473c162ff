"""The subject and the verb that a new sentence needs."""

from __future__ import annotations

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.classes import people, words_in
from wikidsimple.rewrites.guards import qualifies
from wikidsimple.rewrites.rewrite import Output
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.syntax import (
    BE,
    base_phrase,
    child,
    is_coordination,
    is_name,
    is_plural,
    main_verb_phrase,
    span,
)

_QUANTIFIERS = frozenset(
    "no none nobody nothing neither few each every any anyone anybody everyone only either "
    "whoever what whatever there one not or".split()
)
_PERSON_ENDINGS = ("er", "or", "ist", "ian", "man", "ant", "ent", "ee", "ess")
_OWN_THINGS = frozenset({"own", "career", "debut", "life", "death", "first", "studies", "youth"})
_LONGEST_REPEAT = 4


def is_referring(sentence: Sentence, phrase: Node) -> bool:
    """Whether a pronoun can stand for it. "Nobody came. They left." does not work."""
    words = sentence.under(base_phrase(phrase))
    return phrase.label == "NP" and _QUANTIFIERS.isdisjoint(words) and phrase.tag != "EX"


def number_of(verb: Node) -> bool | None:
    """Whether a finite verb is plural, if it shows."""
    word = verb.word.lower()
    if verb.tag == "VBZ" or word == "was":
        return False
    return True if verb.tag == "VBP" or word == "were" else None


def is_thing(noun: Node) -> bool:
    word = noun.word.lower()
    if noun.tag != "NN" or word in people():
        return False
    return word in words_in("thing nouns") or not word.endswith(_PERSON_ENDINGS)


def predicate_noun(verb_phrase: Node) -> Node | None:
    """The "town" of "is a town"."""
    while verb_phrase.head is not None and verb_phrase.head.label == "VP":
        verb_phrase = verb_phrase.head
    return child(verb_phrase, "NP") if verb_phrase.word.lower() in BE else None


def mention(sentence: Sentence, phrase: Node, verb: Node, said: Node | None = None) -> Output:
    """How to name `phrase` again as the subject of `verb`; nothing if there is no safe way.

    `said` is what the first sentence says of it, a verb phrase or a noun phrase. A name is
    repeated unless the sentence itself shows which pronoun is right.
    """
    if not is_referring(sentence, phrase):
        return ()
    if phrase.tag == "PRP" and phrase.end - phrase.start == 1:
        return (phrase.start,)
    plural = number_of(verb)
    if plural is None and (phrase.tag == "NNPS" or phrase.tag in ("CD", "DT", "JJ", "JJS")):
        return repeat(sentence, phrase)
    if plural or (plural is None and is_plural(phrase)):
        has_speaker = not {"i", "we", "you"}.isdisjoint(sentence.under(phrase))
        return () if has_speaker else ("they",)
    if phrase.word.lower() in ("this", "that") and phrase.end - phrase.start == 1:
        return ("it",)
    if pronoun := _singular_pronoun(sentence, phrase, verb, said):
        return (pronoun,)
    return repeat(sentence, phrase)


def repeat(sentence: Sentence, phrase: Node) -> Output:
    base = base_phrase(phrase)
    if is_coordination(phrase) or is_coordination(base):
        return ()
    if is_name(base):
        whole = phrase if sentence.cuts_through(base.end) else base
        words = [at for at in span(whole) if not sentence.in_brackets(at)]
        while words[1:] and sentence.word(words[0]) != "the" and words[0] not in sentence.names:
            del words[0]  # "singer Joan Baez" is named as "Joan Baez"
        is_plain = all(at in sentence.names or sentence.word(at) in ("the", "'s") for at in words)
        return tuple(words) if is_plain and len(words) <= _LONGEST_REPEAT else ()
    if base.tag == "NN" and base.head is not None and base.word not in words_in("light nouns"):
        if qualifies(sentence, base.start, base.end):  # "the former president" is no president
            return tuple(span(base)) if sentence.word(base.start) == "the" else ()
        return ("the", base.head.start) if sentence.words.count(base.word) == 1 else ()
    return ()


def _singular_pronoun(sentence: Sentence, phrase: Node, verb: Node, said: Node | None) -> str:
    base = base_phrase(phrase)
    verbs = [each for each in (said, verb) if each is not None and each.label == "VP"]
    nouns = [base] if not is_name(base) else []
    nouns += [said] if said is not None and said.label == "NP" else []
    nouns += [noun for each in verbs if (noun := predicate_noun(each))]
    clues = {noun.word.lower() for noun in nouns}
    if is_name(base) and sentence.word(base.start) in ("mr.", "mr", "mrs.", "mrs", "ms.", "sir"):
        clues.add(sentence.word(base.start))
    is_person = bool(clues & people()) or "born" in sentence.words
    for at in range(phrase.end, sentence.end) if is_person else ():
        if sentence.word(at) in people() - clues:
            break
        if sentence.word(at + 1) in _OWN_THINGS:
            clues.add({"his": "man", "her": "woman"}.get(sentence.word(at), ""))
    male, female = (bool(clues & words_in(f"{sex} nouns")) for sex in ("male", "female"))
    if male != female:
        return "he" if male else "she"
    if clues & people() or (is_person and is_name(base)):
        return ""
    is_title = sentence.word(phrase.start) == "``" and sentence.word(base.end - 1) == "''"
    is_place = (
        is_name(base)
        and len(span(base)) > 1
        and _classifies(base)
        and sentence.word(base.start) == "the"
    )
    if is_title or is_place:
        return "it"
    if nouns and is_thing(nouns[0]) and (not is_name(base) or _classifies(nouns[0])):
        return "it"
    passives = [main_verb_phrase(each) for each in verbs]
    made = any(p.tag == "VBN" and p.word in words_in("thing participles") for p in passives)
    return "it" if made and "made" not in {p.word for p in passives} else ""


def _classifies(noun: Node) -> bool:
    """ "Is a town" makes a name a thing's. "Was a success" and "is the voice of" do not."""
    return noun.word.lower() in words_in("kind nouns")


def be(past: bool, plural: bool) -> str:
    return (("is", "are"), ("was", "were"))[past][plural]
