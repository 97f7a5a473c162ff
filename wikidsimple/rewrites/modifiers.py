"""Delete adverbs and adjectives, where the wider claim follows from the narrower."""

from __future__ import annotations

from collections.abc import Iterator

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.classes import people, words_in
from wikidsimple.rewrites.cuts import cut
from wikidsimple.rewrites.guards import is_in_subject, is_particular, names_a_kind, widens_safely
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.syntax import ancestors, child, is_coordination, span

_GRADING = frozenset({"so", "as", "too", "how", "more", "most", "less", "very", "not", "n't"})
_PRIVATIVE_BEGINNINGS = ("non", "un", "ex-", "anti", "pseudo", "semi", "quasi", "self-", "then-")


def modifiers(sentence: Sentence) -> Iterator[Rewrite]:
    for node in sentence.nodes:
        parent = node.parent
        if parent is None or node is sentence.root or sentence.in_brackets(node.start):
            continue
        if node.label == "NP":
            yield from _description_before_name(sentence, node)
        if parent.start == node.start and parent.end == node.end:
            continue
        words = " ".join(sentence.under(node))
        if words in words_in("connectives", "connective phrases") and parent.label in ("S", "VP"):
            yield from _connective(sentence, node)
        elif node.label in ("RB", "ADVP"):
            yield from _adverb(sentence, node, parent)
        elif parent.label == "NP" and node.label in ("JJ", "VBN", "VBG", "ADJP"):
            yield from _adjective(sentence, node, parent)
        elif words == "both" and is_coordination(parent) and node.start == parent.start:
            yield from cut(sentence, node, "both") if widens_safely(sentence, node) else ()


def _connective(sentence: Sentence, node: Node) -> Iterator[Rewrite]:
    word, before = node.word.lower(), sentence.between(sentence.start, node.start)
    answers = (word == "also" and "only" in before) or (word == "then" and "if" in before)
    # "Not currently" is not "not".
    is_denied = not words_in("negations").isdisjoint(sentence.between(node.start - 2, node.end + 1))
    in_sequence = word == "then" and sentence.word(node.start - 1) == ","
    comma_before, comma_after = (sentence.word(at) == "," for at in (node.start - 1, node.end))
    is_lopsided = (
        comma_after and not comma_before and sentence.tag(node.start - 1) not in ("", "CC", ":")
    )
    if not (answers or is_denied or in_sequence or is_lopsided):
        yield from cut(sentence, node, "connective")


def _adverb(sentence: Sentence, node: Node, parent: Node) -> Iterator[Rewrite]:
    words = sentence.under(node)
    is_spare = words_in("spare adverbs").issuperset(words)
    is_manner = node.function == "MNR" and node.word.endswith("ly")
    if parent.head is node or not (
        is_spare or (is_manner and words[-1] not in words_in("limiting adverbs"))
    ):
        return
    before, after = sentence.word(node.start - 1), sentence.tag(node.end)
    if before in _GRADING or after == "CC" or (is_coordination(parent) and parent.label != "VP"):
        return
    modifies_next = after.startswith(("JJ", "VB", "RB")) and sentence.word(node.end) != "much"
    # After its verb it may be all that the verb has: "they behaved badly".
    has_more = parent.label == "VP" and child(parent, "NP", "PP", "S", "SBAR") is not None
    is_placed = modifies_next or parent.label == "S" or (has_more and node.function != "PRD")
    if is_placed and sentence.word(node.end) not in ("after", "before", "on", "than"):
        if _is_free(sentence, node):
            yield from cut(sentence, node, "adverb", Loss.SIDE_DETAIL if is_spare else Loss.DETAIL)


def _is_free(sentence: Sentence, node: Node) -> bool:
    """ "Large ships pay a fee" is not "ships pay a fee"."""
    is_counted = any(
        tag.label == "CD" and at not in sentence.names for at, tag in sentence.tags.items()
    )
    is_restricting = is_in_subject(node) and (is_counted or not is_particular(sentence, node))
    narrows_kind = any(
        above.label == "NP"
        and above.children[0].end <= node.start
        and above.children[0].label == "NP"
        and names_a_kind(sentence, above)
        for above in ancestors(node)
    )
    return not is_restricting and not narrows_kind and widens_safely(sentence, node)


def _adjective(sentence: Sentence, node: Node, phrase: Node) -> Iterator[Rewrite]:
    noun = phrase.head
    if noun is None or not noun.label.startswith("NN") or noun.start < node.end:
        return
    if "CC" in (sentence.tag(node.start - 1), sentence.tag(node.end)) and node.start > phrase.start:
        return
    if sentence.tag(node.end) == "CC" or sentence.tag(node.start - 1) in ("RB", "RBR", "RBS"):
        return
    if names_a_kind(sentence, phrase):
        return
    # A noun that comes twice is being told apart by its adjectives.
    singular = noun.word.lower().removesuffix("s")
    mentions = sum(word.removesuffix("s") == singular for word in sentence.words)
    # After a noun or a bracket it belongs to a measure: "ten feet long".
    follows_measure = node.start > phrase.start and sentence.tag(node.start - 1) in (
        "NN",
        "NNS",
        "NNP",
        "-RRB-",
    )
    if (
        mentions > 1
        or follows_measure
        or "both" in sentence.under(phrase)
        or not _is_free(sentence, node)
    ):
        return
    # Next to the noun it may make a term with it, or be all that is said: "X is a rare bird".
    is_next = node.end == noun.start
    is_predicate = phrase.function == "PRD" and sum(c.tag == "JJ" for c in phrase.children) <= 1
    is_mood = noun.label == "NNP" and sentence.word(phrase.start) in ("a", "an")  # "a tired Jones"
    if is_predicate or is_mood or (is_next and noun.word.lower() in words_in("light nouns")):
        return
    words = [word for word in sentence.under(node) if word not in ("and", ",")]
    if words_in("spare adjectives", "spare adverbs").issuperset(words):
        family, loss = "adjective", Loss.SIDE_DETAIL
    elif node.label == "JJ" and not words[0].startswith(_PRIVATIVE_BEGINNINGS):
        if words[0] in words_in("determining adjectives") or not words[0][0].isalpha():
            return
        # Straight before most nouns, an adjective of unknown kind may be half of a term.
        if is_next and noun.word not in people() | words_in("kind nouns"):
            return
        family, loss = "other adjective", Loss.DETAIL
    else:
        return
    if sentence.word(node.start - 1) == "," and node.start > phrase.start:
        yield from cut(
            sentence, node, family, loss, [node.start - 2], exactly=(node.start - 1, node.end)
        )
    elif sentence.word(node.end) == ",":
        yield from cut(
            sentence, node, family, loss, [node.end + 1], exactly=(node.start, node.end + 1)
        )
    else:
        yield from cut(sentence, node, family, loss, [node.end, noun.start])


def _description_before_name(sentence: Sentence, phrase: Node) -> Iterator[Rewrite]:
    """As in "American singer Joan Baez"."""
    parts = phrase.children
    name = len(parts)
    while name and parts[name - 1].label == "NNP":
        name -= 1
    if not 0 < name <= len(parts) - 2 or is_coordination(phrase):
        return
    role = parts[name - 1]
    if (
        role.tag == "NN"
        and role.word in people()
        and sentence.tag(phrase.start)[:2] in ("JJ", "NN")
    ):
        if not any(sentence.tag(at) == "POS" for at in span(phrase)):
            yield from cut(
                sentence, role, "description of a name", exactly=(phrase.start, role.end)
            )
