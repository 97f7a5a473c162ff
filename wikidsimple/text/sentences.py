"""Where the sentences of running prose begin and end.

Layout cuts the text into paragraphs, headings and list items; punctuation cuts those further.
When in doubt there is no cut: two sentences taken as one do less harm than half a sentence.
"""

import re
from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise

from wikidsimple.text.tokens import (
    CLOSERS,
    LEADING_ABBREVIATIONS,
    OPENERS,
    SENTENCE_OPENERS,
    Token,
    is_citation,
    tokenize,
    word_set,
)

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
_LIST_MARKER = re.compile(r"\s*(?:[-*•]|(?P<number>\d{1,3})(?P<style>[.)]))\s+(?=\S)")
_FINAL_PUNCTUATION = re.compile(r"""[.?!…]["'”’)\]]{0,3}(?:\[[^\[\]]{1,30}\]){0,5}\Z""")
_ENUMERATOR = re.compile(r"[a-z]|[ivx]{2,4}")

# Nobody wraps text this wide, so a longer line is a whole paragraph.
_WIDEST_WRAP = 200
# A line that would fill less of the width than this, even with the next word, was not wrapped.
_SHORT_LINE = 0.6

_JOINING_WORDS = word_set(
    """a an and are as at be been between but by for from had has have her his in including into is
    its of on or than that the their to under was were when which who with"""
)
_SPEECH_VERBS = word_set("asked asks cried exclaimed replied said says shouted whispered")
_OPENER_OF = {"-RRB-": "-LRB-", "-RSB-": "-LSB-", "-RCB-": "-LCB-", "''": "``"}


def sentence_spans(text: str) -> list[tuple[int, int]]:
    """The start and end of each sentence, without list markers or surrounding whitespace.

    >>> text = "Dr. Lee left the U.S. in May.[1] She came back."
    >>> [text[start:end] for start, end in sentence_spans(text)]
    ['Dr. Lee left the U.S. in May.[1]', 'She came back.']
    """
    spans = []
    for blank, lines in groupby(_LINE.finditer(text), lambda line: not line[1].strip()):
        if blank:
            continue
        for start, end in _paragraphs([(line.start(), line[1].rstrip()) for line in lines]):
            for first, last in _sentences(tokenize(text[start:end])):
                spans.append((start + first.start, start + last.end))
    return spans


def _paragraphs(lines: list[tuple[int, str]]) -> Iterator[tuple[int, int]]:
    """Cut consecutive lines, each given with its offset, at list items and deliberate breaks."""
    width = max((len(line) for _, line in lines if " " in line), default=0)
    # Wrapping would sooner or later start a line in lower case.
    unwrapped = width > _WIDEST_WRAP or (
        len(lines) > 3 and not any(line.lstrip()[0].islower() for _, line in lines)
    )
    start = end = lines[0][0]
    previous = ""
    previous_began_sentence = True
    next_number = 1
    for offset, line in lines:
        marker = _LIST_MARKER.match(line)
        if marker and not _is_list_item(marker, previous, next_number):
            marker = None
        if marker and marker["number"]:
            next_number = int(marker["number"]) + 1
        if marker or not previous or (len(previous) > _WIDEST_WRAP and _is_finished(previous)):
            cut = True
        elif not _could_break(previous, line):
            cut = False
        elif _is_finished(previous):
            # In wrapped text a quotation may run on, so punctuation decides.
            cut = width > _WIDEST_WRAP
        else:
            cut = unwrapped or (previous_began_sentence and _is_heading(previous, line, width))
        if cut:
            if previous:
                yield start, end
            start = offset + (marker.end() if marker else 0)
        previous_began_sentence = cut or _is_finished(previous)
        previous, end = line, offset + len(line)
    yield start, end


def _is_finished(line: str) -> bool:
    return _FINAL_PUNCTUATION.search(line[-200:]) is not None


def _is_list_item(marker: re.Match[str], previous: str, next_number: int) -> bool:
    """Tell "12. " as an item from the end of a wrapped "aged 12. " or "(figure 12) "."""
    if not previous or not marker["number"]:
        return True
    if marker["style"] == ")":
        return previous.count("(") <= previous.count(")")
    runs_on = previous[-1].isalpha() or previous[-1] == ","
    return int(marker["number"]) in (1, next_number) or not runs_on


def _could_break(line: str, following: str) -> bool:
    last = line.rsplit(None, 1)[-1]
    return not (
        following.lstrip()[0].islower()
        or last[-1] in ",-–—&("
        or last in _JOINING_WORDS
        or (last.endswith(".") and last[:-1] in LEADING_ABBREVIATIONS)
    )


def _is_heading(line: str, following: str, width: int) -> bool:
    """Whether a line without final punctuation stops where no wrapping would have stopped it."""
    next_word = following.split(None, 1)[0]
    opens = next_word in SENTENCE_OPENERS and next_word != "I"
    is_title = not any(word[0].islower() and word not in _JOINING_WORDS for word in line.split())
    filled = len(line) + 1 + len(next_word)
    if line.startswith("#") or (is_title and opens):
        return True
    return filled <= width * (1 if is_title or opens else _SHORT_LINE)


def _sentences(tokens: list[Token]) -> Iterator[tuple[Token, Token]]:
    """The first and last token of each sentence of a paragraph."""
    words = [token.word for token in tokens]
    depths = _depths(words)
    first = index = 0
    while index < len(words):
        stop = index
        index += 1
        if words[stop][-1] not in ".?!。":
            continue
        while index < len(words) and _trails(words[index]):
            if words[index] in (".", "?", "!"):
                stop = index
            index += 1
        if index == len(words) or depths[index - 1]:
            continue
        spaced = tokens[index - 1].end < tokens[index].start or words[stop] == "。"
        is_section_number = stop == first + 1 and words[first].replace(".", "").isdigit()
        if spaced and not is_section_number and _ends(words[stop:index], words[index : index + 6]):
            yield tokens[first], tokens[index - 1]
            first = index
    if tokens:
        yield tokens[first], tokens[-1]


def _trails(word: str) -> bool:
    return word in CLOSERS or not word.strip(".?!") or is_citation(word)


def _depths(words: list[str]) -> list[int]:
    """How many quotations and brackets that do get closed are open after each word."""
    closed_at: dict[int, int] = {}
    unclosed: dict[str, list[int]] = {opener: [] for opener in _OPENER_OF.values()}
    single_quote = None
    for index, word in enumerate(words):
        if word in unclosed:
            unclosed[word].append(index)
        elif word in _OPENER_OF and unclosed[_OPENER_OF[word]]:
            closed_at[unclosed[_OPENER_OF[word]].pop()] = index
        elif word == "`":
            single_quote = index
        elif word == "'" and single_quote is not None:
            if words[index - 1].endswith("s"):
                # It may be a possessive, so a surer closing mark can still replace it.
                closed_at.setdefault(single_quote, index)
            else:
                closed_at[single_quote] = index
                single_quote = None
    changes = [0] * len(words)
    for opening, closing in closed_at.items():
        changes[opening] += 1
        changes[closing] -= 1
    return list(accumulate(changes))


def _ends(ending: list[str], following: list[str]) -> bool:
    """Whether a stop, with the closing marks after it, ends a sentence before these words."""
    stop = ending[0]
    word = next((word for word in following if word not in OPENERS), "")
    if not word or word[0] in ",;:" or word in ("--", "-", "&"):
        return False
    if stop in (".", "。"):
        # Plain lower case suggests an unlisted abbreviation; "mRNA", "p53" and "(b)" do not.
        is_clause = following[0] == "-LRB-" and _ENUMERATOR.fullmatch(word) is not None
        return is_clause or not (word.islower() and word.replace("-", "").isalpha())
    if stop[-1] in "?!" and "-RRB-" not in ending:
        is_attribution = len(ending) > 1 and any(
            verb in _SPEECH_VERBS and after in (".", ",") for verb, after in pairwise(following[:5])
        )
        return not word[0].islower() and not is_attribution
    if stop[:-1] in LEADING_ABBREVIATIONS:
        return False
    if stop == "etc." and len(ending) == 1 and following[0] == word:
        return word[0].isupper() and not word.isupper()
    return word in SENTENCE_OPENERS or (word[0].isupper() and is_citation(ending[-1]))
