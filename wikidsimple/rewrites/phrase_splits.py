"""Make a sentence of a relative clause, an appositive or a participial clause."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.asides import is_appositive
from wikidsimple.rewrites.classes import people, words_in
from wikidsimple.rewrites.clause_splits import SHORTEST_PART, frames_the_rest, split
from wikidsimple.rewrites.guards import narrows
from wikidsimple.rewrites.inflection import forms, lemma_of
from wikidsimple.rewrites.rewrite import Output, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.subjects import (
    be,
    is_referring,
    mention,
    number_of,
    predicate_noun,
    repeat,
)
from wikidsimple.rewrites.syntax import (
    BE,
    FINITE,
    HAVE,
    ancestors,
    base_phrase,
    child,
    head_tag,
    is_coordination,
    is_finite_clause,
    is_name,
    is_plural,
    main_verb_phrase,
    phrases,
    span,
    subject_of,
)


def _relative_verb(node: Node) -> Node | None:
    """The verb phrase of a relative clause whose subject is "which", "who" or "that"."""
    opener, clause = node.children[0], node.children[-1]
    if node.label != "SBAR" or len(node.children) != 2 or len(span(opener)) != 1:
        return None
    if opener.word not in ("which", "who", "that") or clause.label != "S" or subject_of(clause):
        return None
    verb = child(clause, "VP")
    is_next = verb is not None and verb.start - clause.start <= 1
    return verb if verb and is_next and verb.tag in FINITE else None


def _participle_verb(node: Node, main: Node, plural: bool) -> Output:
    """The form of "be" that makes a passive participle finite."""
    word = node.word.lower()
    if (
        node.tag != "VBN"
        or node.label not in ("VP", "S")
        or is_coordination(child(node, "VP") or node)
    ):
        return ()
    if word in words_in("past participles"):
        return (be(True, plural),)
    return (be(main.tag == "VBD", plural),) if word in words_in("state participles") else ()


def _plural(subject: Node, verb: Node) -> bool:
    shown = number_of(verb)
    return is_plural(subject) if shown is None else shown


def inside_subject(sentence: Sentence, clause: Node) -> Iterator[Rewrite]:
    """ "X, which A, B." becomes "X A. It B." """
    subject, verb = subject_of(clause), child(clause, "VP")
    assert subject is not None and verb is not None
    parts = [each for each in phrases(subject) if not sentence.in_brackets(each.start)]
    if subject.start != sentence.start or len(parts) != 2 or parts[0].label != "NP":
        return
    host, aside = parts
    end = aside.end - (sentence.word(aside.end - 1) == ",")
    if sentence.word(aside.start - 1) != "," or sentence.word(end) != ",":
        return
    if verb.start - end > 2 or sentence.count_words(end, sentence.end) < SHORTEST_PART - 1:
        return
    plural, said, body = _plural(host, verb), aside, range(aside.start, end)
    link: Output = ()
    if relative := _relative_verb(aside):
        family, said, body = "relative clause split", relative, range(aside.start + 1, end)
        # The clause may be about the last noun of "the son of the king".
        if base_phrase(host) is not host and not is_name(host):
            return
    elif is_appositive(sentence, aside) and is_name(host) and _describes(sentence, aside):
        family, link = "appositive split", (be(verb.tag == "VBD", plural),)
    elif link := _participle_verb(aside, verb, plural):
        family = "participle split"
    else:
        return
    again = mention(sentence, host, verb, said)
    if again and len(body) >= 3 and sentence.word(host.start) not in ("a", "an"):
        yield from split(sentence, family, aside.start - 1, end + 1, (*link, body, ".", *again))


def _describes(sentence: Sentence, phrase: Node) -> bool:
    return sentence.word(phrase.start) in ("a", "an", "the", "one") and not is_name(phrase)


def opening_participle(sentence: Sentence, clause: Node) -> Iterator[Rewrite]:
    """ "Born in Lyon, she A." becomes "She was born in Lyon. She A." """
    subject, verb, opening = subject_of(clause), child(clause, "VP"), clause.children[0]
    assert subject is not None and verb is not None
    if (
        opening.start != sentence.start
        or subject.start != opening.end + 1
        or len(span(opening)) < 3
    ):
        return
    link = _participle_verb(opening, verb, _plural(subject, verb))
    again = mention(sentence, subject, verb, child(opening, "VP"))
    if link and again and child(subject, ",") is None and subject.word not in ("I", "you"):
        output = (span(subject), *link, span(opening), ".", *again)
        yield from split(sentence, "participle split", opening.start, subject.end, output)


def at_the_end(sentence: Sentence, clause: Node) -> Iterator[Rewrite]:
    """What hangs at the end of the sentence becomes the next one."""
    subject, verb = subject_of(clause), child(clause, "VP")
    assert subject is not None and verb is not None
    for node in clause.descendants():
        if node.end != sentence.stop or node.is_tag or node.start <= verb.start:
            continue
        assert node.parent is not None
        before = sentence.count_words(sentence.start, node.start)
        if node.parent.start == node.start or before < SHORTEST_PART or len(span(node)) < 4:
            continue
        if frames_the_rest(sentence, clause, node.start):
            continue
        if sentence.word(node.start - 1) != ",":
            yield from _after_predicate(sentence, node, subject, verb)
            yield from _after_name(sentence, node)
        else:
            yield from _after_comma(sentence, node, subject, verb)


def _after_predicate(
    sentence: Sentence, node: Node, subject: Node, verb: Node
) -> Iterator[Rewrite]:
    """ "X is a film directed by Y." becomes "X is a film. It was directed by Y." """
    noun = predicate_noun(verb)
    if noun is None or node.parent is not noun or is_coordination(noun):
        return
    host = base_phrase(noun)
    if sentence.word(host.start) not in ("a", "an"):
        return
    if narrows(sentence, verb.start, node.start):
        return
    # A bare "is a shape" defines nothing without its clause.
    if node.start - host.start < 3 or host.word.lower() in words_in("empty nouns"):
        return
    relative, plural = _relative_verb(node), _plural(subject, verb)
    again = mention(sentence, subject, verb, verb)
    if relative and again and host.end == node.start and number_of(relative) in (None, plural):
        yield from split(sentence, "predicate split", node.start, node.start + 1, (".", *again))
    elif again and host.end == node.start and node.word in words_in("acting participles"):
        if not is_coordination(node) and sum(sentence.tag(at) == "VBG" for at in span(node)) == 1:
            output = (".", *again, forms(lemma_of(node.word, "VBG"), verb.tag)[0])
            yield from split(sentence, "predicate split", node.start, node.start + 1, output)
    elif any(each.label == "SBAR" for each in node.descendants()):
        return  # a later clause may belong to the noun, and would be cut off from it
    elif again and (link := _participle_verb(node, verb, plural)):
        output = (".", *again, *link, node.start)
        yield from split(sentence, "predicate split", node.start, node.start + 1, output)


def _after_name(sentence: Sentence, node: Node) -> Iterator[Rewrite]:
    """A name needs no narrowing, so its clause is an aside even without a comma."""
    relative, host = _relative_verb(node), node.parent and node.parent.children[0]
    if relative is None or host is None or sentence.word(node.start) == "that":
        return
    is_bare_name = host.end == node.start and all(at in sentence.names for at in span(host))
    has_rival = any(each.label == "NP" and each.start < host.start for each in ancestors(host))
    if is_bare_name and host.tag == "NNP" and not has_rival and not number_of(relative):
        if again := repeat(sentence, host):
            yield from split(
                sentence, "relative clause split", node.start, node.start + 1, (".", *again)
            )


def _after_comma(sentence: Sentence, node: Node, subject: Node, verb: Node) -> Iterator[Rewrite]:
    comma, opener, parent = node.start - 1, sentence.word(node.start), node.parent
    assert parent is not None
    host = parent.children[0] if parent.label == "NP" else None
    if is_coordination(parent) and parent.label != "NP":
        return
    needs = [comma - 1]
    if any(
        sentence.word(at) == "," and sentence.word(at + 1) in ("and", "but", "or", "as")
        for at in span(node)
    ):
        if opener in ("which", "who", "where"):
            return  # what follows ", and" may carry on the main clause
    if (relative := _relative_verb(node)) and opener != "that":
        if again := _antecedent(sentence, node, relative, subject, verb):
            output = (".", *again)
            yield from split(
                sentence, "relative clause split", comma, node.start + 1, output, needs
            )
    elif node.label == "SBAR" and opener == "where" and is_finite_clause(node.children[-1]):
        if sentence.tag(comma - 1) == "NNP" and sentence.word(node.start + 1) != "there":
            yield from split(
                sentence, "where split", comma, node.start + 1, (".", "there", ","), needs
            )
    elif host is not None and is_appositive(sentence, node):
        if is_name(host) and base_phrase(host).end == comma and _describes(sentence, node):
            if (again := repeat(sentence, host)) and not is_plural(node) and not is_plural(host):
                copula = be(
                    verb.tag == "VBD" and node.word.lower() not in words_in("kind nouns"), False
                )
                yield from split(
                    sentence, "appositive split", comma, node.start, (".", *again, copula)
                )
    elif (
        opener == "including" and host is not None and is_plural(host) and not is_coordination(host)
    ):
        if words_in("negations").isdisjoint(sentence.words) and verb.tag != "MD":
            output = (".", "these", "included" if verb.tag == "VBD" else "include")
            yield from split(sentence, "examples split", comma, node.start + 1, output, needs)
    elif opener == "with" and host is None and node.label == "PP":
        yield from _absolute(sentence, node, verb)
    elif node.label == "S" and node.tag == "VBG" and host is None:
        yield from _present_participle(sentence, node, subject, verb)
    elif node.tag == "VBN" and predicate_noun(verb) and verb.head is not None and verb.head.is_tag:
        link = _participle_verb(node, verb, _plural(subject, verb))
        is_about_subject = parent is verb or parent is predicate_noun(verb)
        if link and is_about_subject and (again := mention(sentence, subject, verb, verb)):
            yield from split(sentence, "participle split", comma, node.start, (".", *again, *link))


def _absolute(sentence: Sentence, node: Node, verb: Node) -> Iterator[Rewrite]:
    """ "..., with prices falling." becomes "... Prices fell." """
    clause = node.children[-1]
    subject, phrase = subject_of(clause), child(clause, "VP")
    if clause.label != "S" or subject is None or phrase is None or phrase.tag != "VBG":
        return
    others = [at for at in span(clause) if sentence.tag(at) == "VBG"]
    if others != [phrase.start] or verb.tag == "MD" or verb.word in HAVE or is_coordination(phrase):
        return
    if subject.tag in ("CD", "DT", "JJ", "JJS", "PRP") or any(
        sentence.tag(at) == "CC" for at in span(phrase)
    ):
        return
    past, plural, lemma = verb.tag == "VBD", is_plural(subject), lemma_of(phrase.word, "VBG")
    tag = "VBD" if past else "VBP" if plural else "VBZ"
    finite = be(past, plural) if lemma == "be" else forms(lemma, tag)[0]
    output = (".", range(node.start + 1, phrase.start), finite)
    yield from split(sentence, "participle split", node.start - 1, phrase.start + 1, output)


def _antecedent(
    sentence: Sentence, node: Node, relative: Node, subject: Node, verb: Node
) -> Output:
    """What "which" or "who" stands for. "This" leaves open just what "which" left open."""
    assert node.parent is not None
    host = node.parent.children[0] if node.parent.label == "NP" else None
    if host is not None and not is_referring(sentence, host):
        return ()
    is_last = host is not None and base_phrase(host).end == node.start - 1
    plural = number_of(relative)
    if host is not None and is_last and host is predicate_noun(verb) and plural is False:
        return mention(sentence, subject, relative, verb)
    if sentence.word(node.start) == "who":
        if host is None or not is_last or _has_rival(host):
            return ()
        if is_plural(host) and plural is not False:
            return () if is_plural(subject) else ("they",)
        return repeat(sentence, host) if is_name(host) or host.word in people() else ()
    if plural is None and host is not None and is_plural(host):
        return ()
    if plural:
        return ("these",) if is_plural(subject) else ("they",)
    if host is not None and is_last and subject.word.lower() in ("he", "she", "they", "i", "we"):
        if relative.word in BE and not is_coordination(host):
            return ("it",)
    return ("this",)


def _has_rival(host: Node) -> bool:
    """In "the son of King John, who ...", either may be meant."""
    above = takewhile(lambda node: node.label in ("NP", "PP"), ancestors(host))
    return any(
        node.label == "NP" and node.start < host.start and (is_name(node) or node.word in people())
        for node in above
    )


def _present_participle(
    sentence: Sentence, node: Node, subject: Node, verb: Node
) -> Iterator[Rewrite]:
    """ "..., causing floods." becomes "... This caused floods." """
    phrase = child(node, "VP")
    if phrase is None or subject_of(node) or head_tag(node).start != node.start:
        return
    others = [at for at in span(node)[1:] if sentence.tag(at) == "VBG"]
    if any(sentence.tag(at - 1) in ("CC", ",", "RB") for at in others):
        return
    if verb.tag == "MD" or (verb.word in HAVE and child(verb, "VP")) or is_coordination(verb):
        return
    is_embedded = node.parent not in (verb.parent, verb, main_verb_phrase(verb))
    if is_embedded or not words_in("negations").isdisjoint(
        sentence.between(sentence.start, node.start)
    ):
        return
    word, tag = node.word.lower(), verb.tag
    is_passive = main_verb_phrase(verb).tag == "VBN"
    is_person = subject.word.lower() in people() | {"he", "she", "they", "we", "i"} or is_name(
        subject
    )
    if word in words_in("result participles") and (
        not is_person or is_passive or word in ("resulting", "causing")
    ):
        again: Output = ("this",)
        tag = "VBD" if tag == "VBD" else "VBZ"
    elif word in words_in("acting participles") and not is_passive:
        again = mention(sentence, subject, verb, verb)
    else:
        return
    if again:
        output = (".", *again, forms(lemma_of(word, "VBG"), tag)[0])
        yield from split(sentence, "participle split", node.start - 1, node.start + 1, output)
