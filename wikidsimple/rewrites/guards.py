"""Whether a sentence still says the same thing without some of its words.

There are two ways to lose nothing that the claim depends on. An aside is set off from the claim,
so it may go unless it qualifies it. A modifier narrows the claim, so it may go only where the
wider claim follows from the narrower: "she bought a red car" gives "she bought a car", but "she
never bought a red car" and "the fastest red car" give nothing.
"""

from __future__ import annotations

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.classes import words_in
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.syntax import (
    FINITE,
    HAVE,
    ancestors,
    child,
    is_coordination,
    is_finite_clause,
    is_name,
    main_verb_phrase,
    subject_of,
)

_COMPARING_TAGS = frozenset({"JJS", "JJR", "RBS", "RBR"})
_NOT_COMPARING = frozenset({"later", "earlier"})
_PAIRED = (("-lrb-", "-rrb-"), ("-lsb-", "-rsb-"), ("``", "''"))
_ORDINAL_ENDINGS = ("st", "nd", "rd", "th")


def is_statement(sentence: Sentence) -> bool:
    """Questions, commands and fragments have no side detail that a rule can tell from the point."""
    if "?" in sentence.between(sentence.stop, sentence.end) or sentence.root.label in (
        "SQ",
        "SBARQ",
    ):
        return False
    verb = child(sentence.root, "VP")
    is_command = verb is not None and verb.tag == "VB" and subject_of(sentence.root) is None
    has_verb = any(node.label in FINITE for node in sentence.tags.values())
    return is_finite_clause(sentence.root) or (
        has_verb and not is_command and sentence.word(sentence.stop) == "."
    )


def is_instruction(sentence: Sentence) -> bool:
    """Rules and advice, in which any detail may be a term of the rule."""
    return not {"must", "shall", "should", "you", "your"}.isdisjoint(sentence.words)


def qualifies(sentence: Sentence, start: int, end: int) -> bool:
    """Whether these words deny, hedge, date, overturn or set a condition on something."""
    qualifiers = words_in("negations", "hedges", "status words", "conditions", "reversals")
    return any(
        sentence.word(at) in qualifiers and not sentence.is_capitalised(at)
        for at in range(start, end)
    )


def can_cut(sentence: Sentence, start: int, end: int) -> bool:
    """No name, quotation or pair of brackets is divided, and no term is lost."""
    words = sentence.between(start, end)
    return not (
        sentence.cuts_through(start)
        or sentence.cuts_through(end)
        or any(_joins_numbers(sentence, at) for at in (start - 1, start, end - 1, end))
        or not sentence.terms.isdisjoint(range(start, end))
        or any(words.count(left) != words.count(right) for left, right in _PAIRED)
    )


def _joins_numbers(sentence: Sentence, position: int) -> bool:
    is_joiner = sentence.word(position) in ("--", "-", "/")
    return is_joiner and all(sentence.word(position + side)[:1].isdigit() for side in (-1, 1))


def is_referred_to(sentence: Sentence, start: int, end: int) -> bool:
    """Whether later words may lean on these: a pronoun on a noun, "there" on a place."""
    later = sentence.between(end, sentence.end)
    if not {"latter", "former", "respectively"}.isdisjoint(later):
        return True
    inside = {sentence.tag(at) for at in range(start, end)}
    if inside.isdisjoint({"NN", "NNS", "NNP", "NNPS"}):
        return False
    points_back = any(
        sentence.word(at) == "that" and sentence.tag(at) == "DT" for at in range(end, sentence.end)
    )
    if points_back or not {"there", "this", "these", "same", "both"}.isdisjoint(later):
        return True
    opens = sentence.count_words(sentence.start, start) <= 1
    is_date = not words_in("months").isdisjoint(sentence.between(start, end))
    return opens and not is_date and not {"it", "its", "they", "them", "their"}.isdisjoint(later)


def widens_safely(sentence: Sentence, node: Node, is_adjunct: bool = False) -> bool:
    """Whether the claim without this modifier follows from the claim with it.

    It does not after a word that turns or narrows the claim. A modifier in or before the subject
    also lies in the scope of the verb phrase, and so does an adjunct of the verb.
    """
    clause = _main_clause(node)
    if clause is None or sentence.in_brackets(node.start) or _is_under_choice(node):
        return False
    subject, verb = subject_of(clause), child(clause, "VP")
    assert subject is not None and verb is not None
    phrase = next((each for each in ancestors(node) if each.label in ("NP", "ADJP")), node)
    end = verb.end if node.start < verb.start else max(phrase.end, node.end)
    if is_adjunct and node.parent is not None:
        end = max(end, node.parent.end)
    elif node.start < verb.start:
        end = main_verb_phrase(verb).start + 2
    turning = words_in("negations", "conditions", "denying verbs") | {"once", "formerly"}
    for at in _scope(sentence, node, clause, end):
        word = sentence.word(at)
        if word in turning and not sentence.is_capitalised(at):
            return False
        if sentence.tag(at) == "MD" and (is_adjunct or word in words_in("obligations")):
            return False
        # "The first fossils" ranks fossils, and nothing that the verb phrase says of them.
        is_apart = at < subject.end <= node.start and word not in ("all", "every", "each", "most")
        if _ranks(sentence, at) and not is_apart:
            return False
    return True


def narrows(sentence: Sentence, start: int, end: int) -> bool:
    """Whether these words deny or rank, so that what follows them sets the range of the claim."""
    turning = words_in("negations", "conditions")
    return any(sentence.word(at) in turning or _ranks(sentence, at) for at in range(start, end))


def _ranks(sentence: Sentence, position: int) -> bool:
    word = sentence.word(position)
    if word[0].isdigit() and word.endswith(_ORDINAL_ENDINGS):
        return not sentence.word(position + 1).startswith("centur")
    if word == "best" and sentence.word(position + 1) == "known":
        return False
    is_comparing = sentence.tag(position) in _COMPARING_TAGS and word not in _NOT_COMPARING
    return is_comparing or word in words_in("ranking words")


def _main_clause(node: Node) -> Node | None:
    """The outermost clause with a subject and a verb that holds the node."""
    clauses = [each for each in ancestors(node) if each.label == "S" and child(each, "VP")]
    return clauses[-1] if clauses and is_finite_clause(clauses[-1]) else None


def _is_under_choice(node: Node) -> bool:
    """In an alternative, a question or a quantity, where each word tells one case from another."""
    for above in ancestors(node):
        if above.label in ("SQ", "SBARQ", "FRAG", "UCP", "QP", "WHNP"):
            return True
        if any(each.word == "or" and each.label == "CC" for each in above.children):
            return True
    return False


def _scope(sentence: Sentence, node: Node, clause: Node, end: int) -> list[int]:
    """The clause up to `end`, less the asides and the conjuncts that do not hold the node."""
    apart: set[int] = set()
    own = {id(each) for each in (node, *ancestors(node))}
    for other in clause.descendants():
        parent = other.parent
        if id(other) in own or parent is None or node.start <= other.start < node.end:
            continue
        is_conjunct = other.label == "VP" and id(parent) in own and is_coordination(parent)
        is_aside = sentence.word(other.start - 1) == "," and other.label in ("SBAR", "VP", "NP")
        if is_conjunct or (is_aside and parent.label == "NP"):
            apart.update(range(other.start, other.end))
    positions = range(clause.start, min(end, clause.end))
    return [at for at in positions if at not in apart and not sentence.in_brackets(at)]


def is_in_subject(node: Node) -> bool:
    return any(above.function == "SBJ" for above in ancestors(node))


def is_past(node: Node) -> bool:
    """A past event happened, wherever and whenever it did. A general truth has its limits."""
    for above in ancestors(node):
        if above.label in ("VP", "S") and above.tag in FINITE:
            return above.tag == "VBD" or (above.word in HAVE and child(above, "VP") is not None)
    return False


def names_a_kind(sentence: Sentence, phrase: Node) -> bool:
    """Whether a noun phrase stands for all of its kind: "free for young children"."""
    if sentence.tag(phrase.start) in ("DT", "PRP$", "CD", "NNP"):
        return False
    governor = next(each for each in ancestors(phrase) if each.label != "NP")
    return governor.label == "PP" and (
        governor.word in ("for", "against", "to") or not is_past(phrase)
    )


def is_particular(sentence: Sentence, node: Node) -> bool:
    """Whether the clause is about a particular thing or event, and not about a whole kind."""
    clause = _main_clause(node)
    subject = subject_of(clause) if clause else None
    if subject is None or is_past(node):
        return subject is not None
    first = sentence.tags[subject.start]
    is_definite = first.label in ("PRP", "PRP$") or first.word.lower() in (
        "the",
        "this",
        "these",
        "``",
    )
    return is_definite or is_name(subject)
