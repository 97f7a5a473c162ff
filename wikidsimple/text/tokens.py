"""Penn Treebank tokens that remember where in the user's text they came from."""

import re
import unicodedata
from typing import NamedTuple


class Token(NamedTuple):
    """`word` is the Penn form; `text[start:end]` is the user's own spelling."""

    word: str
    start: int
    end: int


def word_set(words: str) -> frozenset[str]:
    """The words of a whitespace-separated list."""
    return frozenset(words.split())


# Abbreviations are listed without their last dot, and case matters: "Mass." but "the mass."
# These lead into the next word, so they never end a sentence.
LEADING_ABBREVIATIONS = word_set(
    """Adm Amb Atty Brig Capt Cdr Cmdr Col Cpl Det Dr Drs Fr Ft Gen Gov Hon Insp Lt Maj Messrs Mlle
    Mme Mr Mrs Ms Msgr Mt Mx Pres Prof Pvt Rep Reps Rev Rt Sen Sens Sgt Supt Cf cf E.g e.g eg I.e
    i.e ie incl excl esp v viz vs"""
)
_ABBREVIATIONS = LEADING_ABBREVIATIONS | word_set(
    """Assn Assoc Ave Bldg Blvd Bros Cie Co Corp Cos Dept Esq Hwy Inc Jr Ltd Mfg Ph Plc Pty Rd Sr St
    Ste Univ Feb Apr Jul Aug Sep Sept Oct Nov Dec Tue Tues Thu Thur Thurs Fri Ala Ariz Calif Colo
    Conn Fla Ga Ill Ind Kan Ky Md Mich Minn Mont Neb Nev Okla Ore Pa Tenn Va Vt Wis Wyo Cal Cir Civ
    Crim Ct Dist Stat Supp Etc Ibid al approx dept etc ibid seq sp spp sq subsp tbsp tsp"""
)
# These are also words, names or units, so a number has to follow.
_BEFORE_NUMBERS = word_set(
    """Art Arts Ch Chap Eq Eqs Ex Fig Figs Jan Jun Mar No Nos Op Para Pt Ref Refs Reg Sec Secs Tel
    Vol Vols art ca ch chap eq est ext fig figs fl no nos op para paras pp pt ref sec vol vols"""
)
# These count only where the sentence plainly goes on.
_MID_SENTENCE = word_set(
    """App Del Fed La Mass Miss Mo Mon Sat Sun Wash Wed avg ed eds ft gal govt hr hrs lb lbs max mi
    min mo oz pl pron resp tab trans var wk wt yd yr yrs"""
)
# A capital letter after one of these is a label, not an initial.
_LABELLED = word_set(
    """annex appendix article category class exhibit factor figure grade group hepatitis influenza
    option part phase plan schedule section series stage table type vitamin war"""
)
# Capitalised, these begin a sentence far more often than they continue a name.
SENTENCE_OPENERS = word_set(
    """A About According After All Also Although Among An And Another Any As At Because Before Both
    But By Despite Do During Each Every Finally For From Furthermore He Her Here His How However I
    If In Instead It Its Later Many Meanwhile Moreover Most My Neither Nevertheless No None Not Now
    On Once One Only Other Others Our Please Several She Since So Some Such That The Their Then
    There Therefore These They This Those Though Thus To Today Two Under Unless Until We What When
    Where Whether Which While Who Why With Within Without Yet You Your"""
)

_ESCAPES = {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}
OPENERS = word_set("-LRB- -LSB- -LCB- `` `")
CLOSERS = word_set("-RRB- -RSB- -RCB- '' '")
_SPELLINGS = {"``": '"', "''": '"', "`": "'", "--": "—"}
_CLITICS = word_set("n't 's 'm 'd 're 've 'll")

_APOSTROPHES = "‘’ʼ"
_DOUBLE_QUOTES = "“”„«»"
_INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff"
_PLAIN = str.maketrans(
    {
        **dict.fromkeys(_APOSTROPHES, "'"),
        **dict.fromkeys("\u2010\u2011", "-"),
        **dict.fromkeys(_INVISIBLE, ""),
    }
)

# `re` has no class for combining marks, so `_shape` turns them all into this one.
_MARK = "\u0301"
_LETTER = rf"[\w{_MARK}]"
_CITATION = r"""\[(?:
      \d{1,4}(?:[,;–-]\s{0,2}\d{1,4}){0,20}
    | [a-z](?=\](?!\w))                                 # but not the "[t]he" of a quotation
    | (?i:note|nb|n)[\s_]{0,8}\d{1,3}
    | (?i:[a-z]{1,15}[\s_]{1,8}){1,3}needed
    | (?:who|whom|when|where|which|why|how|(?:by|according[\s_]to)[\s_]whom)\?
)\]"""
# Each alternative either looks a bounded way ahead or keeps what it reads: scanning is linear.
_TOKEN = re.compile(
    rf"""
      (?P<citation>{_CITATION})
    | (?P<url>(?i:(?:https?|s?ftp|file)://|www\.(?=\w))(?:(?!{_CITATION})[^\s<>"—…])+)
    | (?P<email>\w[\w.+%'-]{{0,63}}@\w+(?:[.-]\w+)*)
    | (?P<currency>[A-Z]{{1,3}}\$(?![^\W\d]))
    | (?P<clitic>'(?i:s|m|d|re|ve|ll)(?![\w'-]))
    | (?P<elision>(?<!\w)'(?:n'|\d0s\b|(?:\d\d|em|til|[Tt]is|[Tt]was)(?![\w'%-]|[.,:]\d)))
    | (?P<word>
        (?:(?<![^\s(\[$£€=~<>])[-−]?\.?(?=\d))?         # -5 and .45
        {_LETTER}+
        (?:(?:[-–'/&.]|\.[-/]|(?<=\d)[,:](?=\d)){_LETTER}+)*
        (?:-(?=[\s,])|(?<=[A-Z])(?:\+\+|\#)(?!\w))?     # "pre- and post-war", C++
      )
    | (?P<ellipsis>\.{{5,}}|\.\.\.|…|\.[ \xa0]\.[ \xa0]\.(?!\w))
    | (?P<dash>-{{2,}}|[—―]+|(?<!\S)–|–(?!\S))
    | (?P<double>"|``|''(?!'))
    | (?P<single>['`])
    | [?!]+ | °[CF]\b
    | [^\s\x00-\x7f](?:{_MARK}+[\u2600-\u27bf\U0001f300-\U0001faff]?)*   # joined emoji
    | \S
    """,
    re.VERBOSE,
)
_CITATION_WORD = re.compile(_CITATION, re.VERBOSE)
_FINAL_CLITIC = re.compile(r"(?:n't|'(?:s|m|d|re|ve|ll))\Z", re.IGNORECASE)
_DOTTED = re.compile(r"(?:[A-Z][a-z]?\.-?){1,6}[A-Z][a-z]?|(?:[a-z]\.){1,6}[a-z]|[A-Z]-[A-Z]")
_NEXT_WORD = re.compile(r"\s{0,200}(\w{1,30}\.?|\S?)")


def tokenize(text: str) -> list[Token]:
    """Split ordinary text. Every character but whitespace lies in exactly one token.

    >>> [token.word for token in tokenize("Dr. Lee can’t pay $4,500 (yet).")]
    ['Dr.', 'Lee', 'ca', "n't", 'pay', '$', '4,500', '-LRB-', 'yet', '-RRB-', '.']
    """
    shape = _shape(text)
    tokens: list[Token] = []
    in_quotation = {"double": False, "single": False}
    end = 0
    while match := _TOKEN.search(shape, end):
        kind, (start, end) = match.lastgroup, match.span()
        if kind == "word":
            previous = tokens[-1].word if tokens else ""
            if _owns_dot(shape, start, end, previous):
                end += 1
            for cut in _clitic_starts(shape, start, end):
                tokens.append(Token(_plain(text[start:cut]), start, cut))
                start = cut
            word = _plain(text[start:end])
        elif kind in ("double", "single"):
            in_quotation[kind] = _opens(text, start, end, in_quotation[kind])
            word = ("`" if in_quotation[kind] else "'") * (2 if kind == "double" else 1)
        elif kind == "url":
            end = start + _url_length(match.group())
            word = _escape(text[start:end])
        elif kind == "citation":
            word = "_".join(match.group().split())
        elif kind == "ellipsis":
            word = "..."
        elif kind == "dash":
            word = "--"
        else:
            word = _escape(_plain(text[start:end]))
        tokens.append(Token(word, start, end))
    return tokens


def split_tokens(line: str) -> list[Token]:
    r"""Read text that is already tokenised, evening out the ways that corpora spell Penn tokens.

    >>> [token.word for token in split_tokens(r'" km\/h " ( fast )')]
    ['``', 'km/h', "''", '-LRB-', 'fast', '-RRB-']
    """
    tokens = []
    in_quotation = False
    for match in re.finditer(r"\S+", line):
        word = _escape(match.group().replace("\\/", "/").replace("\\*", "*"))
        if word == '"':
            word = "''" if in_quotation else "``"
        if word in ("``", "''"):
            in_quotation = word == "``"
        tokens.append(Token(word, *match.span()))
    return tokens


def spelling(word: str) -> str:
    """A Penn word as ordinary text.

    >>> spelling("``"), spelling("f-LRB-x-RRB-")
    ('"', 'f(x)')
    """
    if is_citation(word):
        return word.replace("_", " ")
    if "B-" in word:
        for bracket, escape in _ESCAPES.items():
            word = word.replace(escape, bracket)
    return _SPELLINGS.get(word, word)


def needs_space(left: str, right: str) -> bool:
    """Whether ordinary text puts a space between these two Penn words."""
    if not left or not right or left in OPENERS or right in CLOSERS:
        return False
    if not right.strip(",.;:!?%") or right.lower() in _CLITICS or is_citation(right):
        return False
    # Other signs may follow their number instead: "5 € each".
    is_sign = left == "#" or unicodedata.category(left[-1]) == "Sc"
    return not (left == "$" or (is_sign and right[0].isdigit()))


def is_citation(word: str) -> bool:
    """Whether a Penn word is a mark such as `[12]` or `[citation_needed]`."""
    return word.startswith("[") and _CITATION_WORD.fullmatch(word) is not None


def _shape(text: str) -> str:
    """The text, offset for offset, with one spelling for characters that behave alike."""
    if text.isascii():
        return text
    table = {}
    for character in set(text):
        is_skin_tone = "\U0001f3fb" <= character <= "\U0001f3ff"
        if is_skin_tone or unicodedata.category(character) in ("Mn", "Mc", "Me", "Cf"):
            table[ord(character)] = _MARK
        elif character in _DOUBLE_QUOTES:
            table[ord(character)] = '"'
        else:
            table[ord(character)] = character.translate(_PLAIN)
    return text.translate(table)


def _plain(written: str) -> str:
    return written if written.isascii() else written.translate(_PLAIN) or written


def _escape(word: str) -> str:
    # Inside a word only round brackets matter: they would break a printed tree.
    return _ESCAPES.get(word) or word.replace("(", "-LRB-").replace(")", "-RRB-")


def _owns_dot(shape: str, start: int, end: int, previous: str) -> bool:
    """Whether the word is followed by a dot that makes it an abbreviation or an initial."""
    if not shape.startswith(".", end):
        return False
    if shape.startswith("...", end) and not shape.startswith("....", end):
        return False
    stem = shape[start:end]
    # The last part decides in "ex-Gov." and "non-U.S.".
    last_part = stem.rpartition("-")[2]
    if last_part in _ABBREVIATIONS or _DOTTED.fullmatch(stem):
        return True
    if "." in last_part and _DOTTED.fullmatch(last_part.lstrip("0123456789:")):
        return True
    if len(stem) > 2 and stem.isupper() and stem.title() in ("Inc", "Ltd", "Corp", "Mrs"):
        return True
    match = _NEXT_WORD.match(shape, end + 1)
    following = match.group(1) if match else ""
    goes_on = following[:1].islower() or following in (",", ";", ":")
    if len(stem) == 1 and stem.isalpha() and len(previous) == 2 and previous.endswith("."):
        return True  # "O. J." and "a. m."
    if len(stem) == 1 and stem.isupper():
        if goes_on or following[:1].isdigit():
            return True
        is_name = following[:1].isupper() and following not in SENTENCE_OPENERS
        is_nickname = previous.istitle() and following == '"' and shape[end + 1].isspace()
        return (is_name or is_nickname) and previous.lower() not in _LABELLED
    if stem in _BEFORE_NUMBERS or (len(stem) == 1 and stem.islower()):
        is_roman = len(stem) > 1 and following != "I" and re.fullmatch(r"[IVX]+\.?", following)
        return goes_on or following[:1].isdigit() or bool(is_roman)
    return stem in _MID_SENTENCE and (goes_on or following[:1].isdigit() or following == ")")


def _clitic_starts(shape: str, start: int, end: int) -> list[int]:
    if end - start == 6 and shape[start:end].lower() == "cannot":
        return [start + 3]
    cuts = []
    while clitic := _FINAL_CLITIC.search(shape, max(start + 1, end - 3), end):
        end = clitic.start()
        cuts.append(end)
    return cuts[::-1]


def _opens(text: str, start: int, end: int, in_quotation: bool) -> bool:
    """Whether a quotation mark opens: by its neighbours, else its curl, else by alternation."""
    mark = text[start]
    before, after = text[start - 1 : start], text[end : end + 1]
    if mark in "„«" or text[start:end] == "``":
        return True
    if mark in "”’»":
        return False
    free_before = not before.strip() or before in "([{“‘"
    free_after = not after.strip() or after in ")]}"
    if free_before != free_after:
        return free_before
    if mark in "“‘`":
        return True
    if not free_before:
        if before.isalnum() or after in ",;:!?":
            return False
        if after.isalnum() and before not in ".,!?":
            return True
    return not in_quotation


def _url_length(url: str) -> int:
    """The length without the punctuation of the sentence around it."""
    unopened = {pair[1]: url.count(pair[1]) - url.count(pair[0]) for pair in ("()", "[]", "{}")}
    length = len(url)
    while (last := url[length - 1]) in ".,;:!?'" or unopened.get(last, 0) > 0:
        if last in unopened:
            unopened[last] -= 1
        length -= 1
    return length
