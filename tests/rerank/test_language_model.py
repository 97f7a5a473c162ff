import gzip
import math
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from rerank.language_model import LanguageModel

ARPA = b"""\\data\\
ngram 1=4
ngram 2=1

\\1-grams:
-2\t<unk>
-99\t<s>\t-0.25
-1\t</s>
-0.75\tcat

\\2-grams:
-0.5\t<s> cat

\\end\\
"""


def test_natural_log_with_sentence_markers():
    model = LanguageModel(ARPA)
    sentences = ["cat", "", "dog cat"]
    expected = [log10 * math.log(10) for log10 in (-1.5, -1.25, -4)]
    assert [model.log_probability(text) for text in sentences] == pytest.approx(expected)
    assert model.log_probabilities(iter(sentences)) == pytest.approx(expected)
    assert model.log_probabilities([]).shape == (0,)


@pytest.mark.parametrize("word", ["<s>", "</s>", "<unk>", "\0", "\ud800"])
def test_special_words_are_merely_unknown(word):
    model = LanguageModel(ARPA)
    assert model.log_probability(f"cat {word} cat") == model.log_probability("cat dog cat")


def test_loading_is_silent_and_leaves_no_file(capfd, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    LanguageModel(ARPA)
    assert capfd.readouterr() == ("", "")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("content", [b"", gzip.compress(ARPA), ARPA[:60], b"\xff\n" + ARPA])
def test_bad_content(content):
    with pytest.raises(ValueError, match="ARPA"):
        LanguageModel(content)


def test_querying_does_not_import_estimation():
    code = "import sys, rerank.language_model; assert 'rerank.kneser_ney' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=Path(__file__).parents[2])
