import random

import lemminflect

from wikidsimple.text.word_tables import INFLECTIONS, LEMMAS

ODD = ["", ",", "be", "be,verb", "can", "dare", "'d", "Paris", "MICE", "zzzz", "abdomen", "all"]


def sample(table):
    return [*ODD, *random.Random(0).sample(sorted(table), 5000), min(table), max(table)]


def test_lemmas_are_lemminflects_own():
    for word in sample(lemminflect.Lemmatizer()._getLemmaDict()):
        assert LEMMAS.getAllLemmas(word) == lemminflect.getAllLemmas(word)


def test_inflections_are_lemminflects_own():
    for word in sample(lemminflect.Inflections()._getInflDict()):
        assert INFLECTIONS.getAllInflections(word) == lemminflect.getAllInflections(word)
