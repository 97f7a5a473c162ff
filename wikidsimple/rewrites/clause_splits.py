"""Split a sentence between coordinated clauses or verb phrases, or at a conjunction."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.classes import words_in
from wikidsimple.rewrites.guards import is_in_subject
from wikidsimple.rewrites.inflection import forms, lemma_of
from wikidsimple.rewrites.rewrite import Output, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.subjects import mention
from wikidsimple.rewrites.syntax import (
    BE,
    FINITE,
    HAVE,
    child,
    is_coordination,
    is_finite_clause,
    main_verb_phrase,
    phrases,
    span,
    subject_of,
)

SHORTEST_PART = 4  # words
_OPENERS: dict[str, Output] = {
    "and": (),
    ";": (),
    ":": (),
    "but": ("but",),
    "yet": ("but",),
    "so": ("so",),
}
_CONTRASTS = frozenset({"although", "though", "whereas"})
_CORRELATIVES = frozenset({"both", "either", "neither", "only"})


def split(
    sentence: Sentence, family: str, start: int, end: int, output: Output, needs: Iterable[int] = ()
) -> Iterator[Rewrite]:
    """A rewrite whose output holds a full stop, unless it divides what must stay whole."""
    rewrite = Rewrite("split", family, start, end, output)
    edges = [at for item in output if isinstance(item, range) for at in (item.start, item.stop)]
    if any(sentence.cuts_through(at) for at in (start, end, *edges)):
        return
    if any(sentence.in_brackets(at) or at in sentence.quoted for at in rewrite.consumed):
        return
    copied = {item for item in output if isinstance(item, int)} - rewrite.consumed
    contexts = (
        family,
        f"{family} {' '.join(sentence.word(at) for at in sorted(rewrite.consumed)[:2])}",
    )
    yield Rewrite(
        "split", family, start, end, output, needs=frozenset({*needs, *copied}), contexts=contexts
    )


def main_clauses(node: Node) -> list[Node]:
    """The clauses that a sentence asserts side by side."""
    if child(node, "VP") or node.label != "S":
        return [node] if is_finite_clause(node) else []
    if any(each.word.lower() in ("or", "nor") for each in node.children if each.label == "CC"):
        return []
    return [clause for each in node.children if each.label == "S" for clause in main_clauses(each)]


def frames_the_rest(sentence: Sentence, clause: Node, end: int) -> bool:
    """Whether a condition, hedge or report before `end` may also cover what follows it.

    Such a frame stands before the verb phrase, or is a verb whose clause runs on to `end`.
    """
    first = (main_clauses(clause) or [clause])[0]
    verb = child(first, "VP") or first
    opening = words_in("hedges", "conditions", "settings of a claim") | {"when", "once", "should"}
    for at in range(clause.start, end):
        word = sentence.word(at)
        if sentence.in_brackets(at) or sentence.is_capitalised(at):
            continue
        is_adverb = sentence.tag(at) in ("RB", "IN", "VBG")
        if at < verb.start and word in opening and not is_in_subject(sentence.tags[at]):
            return True
        if is_adverb and (word in words_in("hedges") or word in ("if", "unless", "whether")):
            return True
        if word in words_in("reporting verbs") and _takes_clause(sentence, at):
            return True
    return False


def _takes_clause(sentence: Sentence, position: int) -> bool:
    phrase = sentence.tags[position].parent
    return (
        phrase is not None
        and phrase.label == "VP"
        and any(each.label == "SBAR" and not each.function for each in phrase.children)
    )


def _are_long_enough(sentence: Sentence, start: int, end: int, added: int = 0) -> bool:
    before, after = (
        sentence.count_words(sentence.start, start),
        sentence.count_words(end, sentence.end),
    )
    return min(before, after + added) >= SHORTEST_PART


def _joint(sentence: Sentence, left: Node, right: Node) -> tuple[int, int, str] | None:
    """The punctuation and conjunction between two conjuncts."""
    start = end = left.end
    if sentence.word(start - 1) in (",", "--"):
        start -= 1
    words = []
    while end < right.start and (sentence.word(end) in _OPENERS or sentence.word(end) == ","):
        words += [sentence.word(end)] * (sentence.word(end) != ",")
        end += 1
    return (start, end, (words or [","])[-1]) if end > start else None


def coordinated_clauses(sentence: Sentence, node: Node | None = None) -> Iterator[Rewrite]:
    node = node or sentence.root
    clauses = [each for each in node.children if each.label == "S"]
    if (
        node.label != "S"
        or child(node, "VP")
        or not main_clauses(node)
        or not all(map(is_finite_clause, clauses))
    ):
        return
    # A phrase before the first clause may belong to them all.
    if sentence.count_words(node.start, clauses[0].start) > 4:
        return
    for left, right in pairwise(clauses):
        joint = _joint(sentence, left, right)
        if joint is None or (joint[2] == "," and not _is_splice(sentence, clauses, right)):
            continue
        start, end, conjunction = joint
        if len(clauses) > 2 and conjunction == "and" and sentence.word(clauses[0].end) == ",":
            continue
        is_framed = conjunction != ";" and frames_the_rest(sentence, node, start)
        is_paired = bool(sentence.find(["not", "only"])) or ":" in sentence.between(
            sentence.start, start
        )
        if not is_framed and not is_paired and _are_long_enough(sentence, start, end):
            family = "semicolon" if conjunction in ";:" else "coordinated clauses"
            yield from split(sentence, family, start, end, (".", *_OPENERS.get(conjunction, ())))
    for clause in clauses:
        yield from coordinated_clauses(sentence, clause)


def _is_splice(sentence: Sentence, clauses: list[Node], right: Node) -> bool:
    """Whether a bare comma stands between two statements, and not after a quotation."""
    starts_list = len(clauses) > 2 and right is clauses[1]
    return starts_list or sentence.word(right.start) in words_in("connectives")


def coordinated_verbs(sentence: Sentence, clause: Node) -> Iterator[Rewrite]:
    subject, top = subject_of(clause), child(clause, "VP")
    assert subject is not None and top is not None
    joined, auxiliary = top, ()
    if not is_coordination(top) and top.word.lower() in BE | HAVE and top.head is not None:
        inner = child(top, "VP")
        if inner is None or inner.start != top.head.end or not top.word.isalpha():
            return
        joined, auxiliary = inner, (top.head.start,)  # type: ignore[assignment]
    parts = [each for each in joined.children if each.label == "VP"]
    if len(parts) < 2 or not is_coordination(joined) or joined.end != top.end:
        return
    first, second = parts[:2]
    if parts[-1].end < joined.end or first.start > joined.start + 1:
        return
    if auxiliary and first.tag == "VBN" and second.tag == "VBD" and top.tag == "VBD":
        auxiliary = () if second.word in words_in("intransitive verbs") else auxiliary
    if auxiliary and (first.tag != second.tag or not _is_passive_like(second, top)):
        return
    if not auxiliary and not all(part.tag in FINITE for part in parts[1:]):
        return
    conjunctions = {each.word.lower() for each in joined.children if each.label in ("CC", "CONJP")}
    joint = _joint(sentence, first, second)
    if joint is None or not conjunctions <= {"and", "but", "yet"}:
        return
    start, end, conjunction = joint
    if frames_the_rest(sentence, clause, start) or not _stands_alone(sentence, first):
        return
    if not _CORRELATIVES.isdisjoint(sentence.between(subject.end, first.start + 3)):
        return
    if not auxiliary and _may_share_auxiliary(first, second):
        return
    again = mention(sentence, subject, top if auxiliary else second, top if auxiliary else first)
    if again and _are_long_enough(sentence, start, end, added=1):
        # What stands between the conjunction and the verb, as in "and in 1990 won", goes first.
        between = [at for at in range(end, second.start) if sentence.word(at) != ","]
        fronted: Output = (range(end, second.start),) if len(between) > 1 else ()
        output = (".", *_OPENERS.get(conjunction, ()), *fronted, *again, *auxiliary)
        yield from split(
            sentence, "coordinated verbs", start, second.start if fronted else end, output
        )


def _is_passive_like(second: Node, top: Node) -> bool:
    """ "Was born here and studied law" is not "was studied law"."""
    if top.word.lower() in HAVE or second.tag == "VBG":
        return True
    is_passive = second.word in words_in("past participles", "state participles")
    return not child(second, "NP") and (is_passive or any(c.word == "by" for c in second.children))


def _may_share_auxiliary(first: Node, second: Node) -> bool:
    """ "Was built in 1900 and demolished in 1950" is not "It demolished"."""
    is_passive = first.word.lower() in BE and main_verb_phrase(first).tag == "VBN"
    is_past_form = second.word in forms(lemma_of(second.word, "VBD"), "VBD")
    if second.tag == "VBD" and not is_past_form:  # "broken", wrongly tagged
        return True
    is_ambiguous = second.tag == "VBD" and second.word.endswith(("ed", "t", "d"))
    if second.word.lower() in BE | HAVE or not is_ambiguous:
        return False
    if first.word.lower() in ("has", "have"):
        return True
    is_intransitive = second.word in words_in("intransitive verbs")
    has_object = child(second, "NP") is not None and second.word not in (
        "named",
        "renamed",
        "called",
    )
    return (is_passive or first.word in ("is", "are")) and not is_intransitive and not has_object


def _stands_alone(sentence: Sentence, phrase: Node) -> bool:
    """It does not wait for an object that it shares with the next conjunct."""
    last = sentence.tag(phrase.end - 1)
    return not last.startswith(("VB", "IN", "TO", "RP")) and len(span(phrase)) >= 3


def subordinate_clauses(sentence: Sentence, clause: Node) -> Iterator[Rewrite]:
    verb = child(clause, "VP")
    assert verb is not None
    for node in (*phrases(clause), *phrases(verb), *phrases(main_verb_phrase(verb))[1:]):
        opener = sentence.word(node.start)
        inner = child(node, "S") if node.label == "SBAR" else None
        if inner is None or inner.start != node.start + 1 or not is_finite_clause(inner):
            continue
        if node.start == sentence.start and opener in _CONTRASTS and sentence.word(node.end) == ",":
            inner_subject, subject = subject_of(inner), subject_of(clause)
            # "Although he lost, Smith ..." would put the pronoun before its name.
            looks_ahead = inner_subject and subject and inner_subject.tag == "PRP" != subject.tag
            if not looks_ahead and _are_long_enough(sentence, node.end - 1, node.end):
                yield from split(
                    sentence, "contrast", node.start, node.end + 1, (span(inner), ".", "but")
                )
        elif node.end >= sentence.stop and not frames_the_rest(sentence, clause, node.start):
            has_comma = sentence.word(node.start - 1) == ","
            start = node.start - has_comma
            if not _are_long_enough(sentence, start, inner.start):
                continue
            before = sentence.between(sentence.start, start)
            if opener in _CONTRASTS and before[-1] != "even":
                yield from split(sentence, "contrast", start, inner.start, (".", "but"))
            elif opener == "while" and has_comma:
                yield from split(sentence, "contrast", start, inner.start, (".",))
            elif opener == "because" and sentence.tag(start - 1) not in ("RB", "CC"):
                if words_in("negations").isdisjoint(before) and node.function != "PRD":
                    output = (".", "this", "was" if verb.tag == "VBD" else "is", node.start)
                    if sentence.count_words(sentence.start, start) >= 7:
                        yield from split(sentence, "reason", start, inner.start, output)
