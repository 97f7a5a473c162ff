import pytest

from wikidsimple.text.articles import indefinite_article

AN = """apple hour honest heir Honourable unusual uninformed unimportant umbrella urban usher
onerous 8 80th 11 11,000 18th 1800s 18-year-old FBI MRI HTML NHS NAACP MPs MSc mRNA x-ray F-16
S. EU élan "old" $8 HOUR UNUSUAL"""
A = """cat house history Honolulu university unit unique unanimous usual useful utility European
ewe one one-time once 1 110 180 1,800 1900s NATO NASA FIFA SMALL RAM UN U.S. UNESCO USDA U-turn CIA
xylophone year Ukrainian Ms. %"""


@pytest.mark.parametrize(("article", "words"), [("an", AN), ("a", A)], ids=["an", "a"])
def test_article_goes_by_sound(article, words):
    assert [word for word in words.split() if indefinite_article(word) != article] == []


def test_no_word():
    assert indefinite_article("") == "a"
