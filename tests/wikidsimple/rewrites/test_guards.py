"""Each guard is tested on every candidate, so that no choice of weights can break it."""

import json
import random
import re
from itertools import pairwise

import pytest

from wikidsimple.rewrites.classes import words_in
from wikidsimple.text.tokens import tokenize

# A sentence, and a pattern that every candidate of every preset must match.
GUARDED = {
    "negation": [
        ("The farmers in the valley never built a large barn on the hill.", "(large|big) barn on"),
        (
            "The rule is not currently used by the schools of the northern district.",
            "currently|now",
        ),
        ("The tax covers the whole country (but not the islands).", "not the islands"),
    ],
    "hedge": [
        ("The duke, supposedly a cousin of the king, left the court in 1410.", "cousin"),
        ("According to the police, the driver left the car and ran into the woods.", r"^[^.]*\.$"),
        ("The paper said that the mayor took the money and his wife left town.", r"^[^.]*\.$"),
    ],
    "status": [("Ida Wolf, a former judge of the high court, wrote a book on gardens.", "former")],
    "condition": [
        ("If the river rises, the gates close and the pumps start to run at once.", r"^[^.]*\.$"),
        ("Take two tablets with water (up to six a day) if you have a headache.", "up to six"),
    ],
    "restriction": [
        ("She built the first modern hospital in the province in the spring.", "hospital in the"),
        ("Large ships pay a fee to the owners of the canal at the gate.", "(Large|Big) ships"),
        ("Pupils who miss the bus to school wait in the hall for a teacher.", "who miss the bus"),
        ("Nobody entered the room that night and took the papers from the desk.", r"^[^.]*\.$"),
    ],
    "kind": [("Entry to the museum in the old town is free for young children.", "young children")],
    "reversal": [
        ("Wolf, who was later cleared, was arrested for the theft in the spring.", "cleared")
    ],
    "measure": [
        ("The pool in the park is 200 feet (61 m) long and 50 feet (15 m) wide.", "long and")
    ],
    "punctuation": [("In 1824, Van Diemen's Land became a colony in its own right.", "^[^,]")],
    "repeated subject": [
        (
            "The former president, who lives in Rome, denied the story on Monday.",
            "^(?!.*The president)",
        )
    ],
    "dated figure": [("The village has approximately 300 inhabitants (as of 2010).", "2010")],
    "range": [("She led the club from 1998 – 2004, and 2006 – 2007, with great success.", "2004")],
    "dash": [
        (
            "They filmed the novel twice in Spain — but the second film was never shown.",
            "^(?!.*—[.])",
        )
    ],
    "adjective as noun": [
        ("The charity gave food to the homeless, the elderly, and poor families.", "^(?!.*the and)")
    ],
    "participle": [
        (
            "Helgoland was ceded to Britain after the war and broken up for scrap in 1921.",
            "^(?!.*Helgoland broken)",
        )
    ],
    "predicate": [("The storm of that winter was an unusual weather event.", "unusual|strange")],
    "article": [
        ("After the match, a weary Jones thanked the crowd from the stage.", "^(?!.*[Aa] Jones)")
    ],
    "degree": [("The patients in the second ward reported mild nausea after the meal.", "mild")],
    "number": [("In 1990, the town by the lake had 4,000 people and two schools.", "1990")],
    "argument": [
        ("The old woman put the box of letters in the attic that evening.", "in the attic")
    ],
    "name": [
        (
            "He worked for the Large Purchase Assistance Fund for many years.",
            "^(?!.*Fund)|Large Purchase Assistance Fund",
        ),
        (
            "The club plays its home games at the Stadium of Light in the north.",
            "^(?!.*Stadium)|Stadium of Light",
        ),
    ],
    "quotation": [
        (
            'She said "we purchased a very large house, and we sold it again" to us.',
            "purchased a very large house, and",
        )
    ],
    "reference": [("The United Nations (UN) sent help to the region in the winter.", r"\(UN\)")],
    "list": [("They visited Paris, Rome, and Vienna during the summer of that year.", "Rome")],
}


@pytest.mark.parametrize(
    ("source", "pattern"),
    [pytest.param(*case, id=kind) for kind, cases in GUARDED.items() for case in cases],
)
def test_no_candidate_loses_what_the_claim_depends_on(possible, source, pattern):
    assert not [text for text in possible(source, "strong") if not re.search(pattern, text)]


@pytest.mark.parametrize("preset", ["light", "balanced"])
def test_the_meaning_cases(presets, shared_data, preset):
    lines = (shared_data / "cases" / "meaning.jsonl").read_text(encoding="utf-8").splitlines()
    for case in map(json.loads, lines):
        output = presets[preset](case["text"]).output
        assert all(re.search(pattern, output, re.I) for pattern in case["require"]), output
        assert not any(re.search(pattern, output, re.I) for pattern in case["forbid"]), output


def random_sentence(rng):
    def name():
        return "".join(
            rng.choices("bdklmnr", k=1) + rng.choices(["ara", "oli", "une"], k=2)
        ).title()

    def noun():
        number = rng.choice(["three", "1,200", "a dozen", "numerous", "approximately 40"])
        return rng.choice(
            [name(), f"{number} vessels", "an enormous residence", f"the {name()} Bank"]
        )

    def verb():
        phrase = rng.choice(["purchased", "was located near", "subsequently obtained", "assisted"])
        return f"{phrase} {noun()}" + rng.choice(["", f" in {rng.randint(1500, 2020)}"])

    aside = rng.choice(["", f", which {verb()},", f" ({noun()})", ", a famous city,"])
    ending = rng.choice(["", f" and {verb()}", f", but {noun()} {verb()}", f", who {verb()}"])
    return f"{name()}{aside} {verb()}{ending}."


@pytest.mark.parametrize("seed", range(60))
def test_no_candidate_brings_in_a_name_or_a_number(possible, seed):
    source = random_sentence(random.Random(seed))
    known = {token.word.lower() for token in tokenize(source)}
    for text in possible(source, "strong"):
        words = [".", *(token.word for token in tokenize(text))]
        for before, word in pairwise(words):
            if word.lower() not in known and word != ",":
                assert word.isalpha() and word.lower() not in words_in("number words"), text
                assert word.islower() or before == ".", text


@pytest.mark.parametrize(
    "text",
    [
        "The cat sat on the big mat.",
        "Dogs are large animals. They like to run.",
        "Did the old mill, which stands beside the river, burn down in the war?",
        "Stir the sauce slowly, and add the cream at the very end.",
        "Table 3 (continued)",
        "We went to the shop and we got some milk and then we went home.",
    ],
)
def test_simple_text_questions_commands_and_fragments_are_left_alone(presets, text):
    assert {simplifier(text).output for simplifier in presets.values()} == {text}
