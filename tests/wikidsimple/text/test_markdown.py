import random
import re

import pytest
from markdown_it import MarkdownIt

from wikidsimple.text import markdown
from wikidsimple.text.markdown import markdown_chunks, prose_regions

INLINE = [
    *["word"] * 20,
    *"""*word* **word** _word_ ~~word~~ ***word* word** * _ *word word_ snake_case_word ` `word`
    ``a`word`` [word](url) [word][ref] [ref] [ref][] ![word](url) ![ref] [12] [ ] ](url) <b> </b>
    <http://a.org/word> <me@a.org> &amp; \\* \\[ \\| <code>word</code> ( ) word. é😀""".split(),
    '[*word*](<a word> "word")',
    '<a title="word">',
    "<!-- word -->",
]
BLOCKS = [
    *["@", "@\n@", "@  \n@\\\n@", "> @\n> @\n@", "- @\n  @\n- @", "1. @\n\n   > @\n   > @"],
    *["-\t@\n\t@", "# @", "@\n===", "    @", "```\n@\n\n@\n```", "- ~~~\n  @\n\n  @", "***"],
    *["<div>\n@\n</div>", "<pre>\n\n@\n\n@</pre>", "| @ | @ |\n|--|--|\n| @ | @ |"],
    *["> @ | @\n> --|--\n> @ | @", '[ref]: /word "word"'],
]


def document(rng, blocks):
    text = "\n\n".join(rng.choices(blocks, k=8)) + "\n"
    text = re.sub("@", lambda _: " ".join(["word", *rng.choices(INLINE, k=5)]), text)
    return text.replace("\n", rng.choice(["\n", "\r\n", "\r"]))


def masks(text, is_first=True):
    return [region.masked for region in prose_regions(text, is_first)]


@pytest.mark.parametrize(
    ("source", "masked", "markup"),
    [
        ("a *b* __c__ ~~d~~", "a  b    c     d  ", ["*", "*", "__", "__", "~~", "~~"]),
        ("snake_case_word, 2 * 3 * 4, *a", None, []),
        ("As shown [12][13], [1, 2]![3]", None, []),
        ("From $5 to $10, AT&T; a < b", None, []),
        ('a [b](u(1) "t") c', "a  b            c", ["[", '](u(1) "t")']),
        ("[a][r] [b] [c][]", " a      b   c   ", ["[", "][r]", "[b]", "[c][]"]),
        ("[![a](b)](c)", " Xxxxxxx    ", ["[![a](b)](c)"]),
        ("`*a` $b_1$ &lt; <a@b>", "Xxxx Xxxxx Xxxx Xxxxx", ["`*a`", "$b_1$", "&lt;", "<a@b>"]),
        ("See http://a.b/_c_/.", "See Xxxxxxxxxxxxxxx.", ["http://a.b/_c_/"]),
        ("a <kbd>b c</kbd>", "a      Xxx      ", ["<kbd>b c</kbd>"]),
        ("a\\* b[^1]", "a * b    ", ["\\*", "[^1]"]),
        ("a\r\n\tb", "a   b", []),
        ("a  \nb\\\nc", "a   b  c", ["  \n", "\\\n"]),
        ("> a\n> b\nc", "a   b c", ["\n> "]),
        ("- [x] a", "    a", ["[x]"]),
        ("> [!NOTE]\n> a", "          a", ["[!NOTE]\n> "]),
    ],
)
def test_inline_markup(source, masked, markup):
    (region,) = prose_regions(source)
    assert region.masked == (masked or source)
    assert [source[region.start :][start:end] for start, end in region.markup] == markup


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("", []),
        ("# a\n\nb\n===\n\n    c\n\n```\nd\n```\n<div>\ne\n\n[f]: g", []),
        ("\ufeff---\na: b\n\nc: d\n---\ne", ["e"]),
        ("+++\na = 1\n+++\nb", ["b"]),
        ("---\n\na", ["a"]),
        ("a\n$$\nb\n\nc\n$$\nd\n\n$$e$$\n\n$$ f\n\ng", ["a", "d", "g"]),
        ("[^1]: a\n[^2]: b\nc\n\n    d\n\n[^3]:\n\ne", ["a", "b c", "d", "e"]),
        ("> 1 | a \\| b\n> --|--\n> | | c |", ["1", "a  | b", "c"]),
    ],
)
def test_blocks(source, expected):
    assert masks(source) == expected


def test_only_the_first_chunk_has_front_matter():
    assert masks("---\na\n\n---\n", is_first=False) == ["a"]


def test_front_matter_is_never_cut(monkeypatch):
    monkeypatch.setattr(markdown, "CHUNK_SIZE", 1)
    front_matter = "---\n" + "a: b\n\n" * 20 + "---\n\n"
    chunks = list(markdown_chunks((front_matter + "c\n\n" * 200).splitlines(keepends=True)))
    assert chunks[0].startswith(front_matter)
    assert len(chunks) > 1


def test_chunks_are_streamed():
    lines = iter(["Some words here.\n", "\n"] * 5000)
    assert 20_000 <= len(next(markdown_chunks(lines))) < 20_100
    assert len(list(lines)) > 7000
    assert list(markdown_chunks([])) == []


def test_chunks_give_the_regions_of_the_whole(monkeypatch):
    monkeypatch.setattr(markdown, "CHUNK_SIZE", 30)
    rng = random.Random(1)
    for _ in range(100):
        text = document(rng, [*BLOCKS, "$$\n@\n\n@\n$$", "[^1]: @\n\n    @"])
        chunks = list(markdown_chunks(text.splitlines(keepends=True)))
        assert "".join(chunks) == text
        pieces = [mask for index, chunk in enumerate(chunks) for mask in masks(chunk, index == 0)]
        assert pieces == masks(text)


def test_replacing_prose_keeps_the_structure():
    renderer = MarkdownIt().enable(["table", "strikethrough"])

    def structure(text):
        html = renderer.render(text + "\n\n[ref]: /url")
        return re.findall(r"(?s)<code.*?</code>|<h\d>.*?</h\d>|<!--.*?-->|<[^>]*>", html)

    rng = random.Random(2)
    replaced = 0
    for _ in range(200):
        text = document(rng, BLOCKS)
        edited = list(text)
        for region in prose_regions(text):
            fixed = {index for span in region.markup for index in range(*span)}
            for word in re.finditer("[A-Za-z]+", region.masked):
                if fixed.isdisjoint(range(*word.span())):
                    start, end = region.start + word.start(), region.start + word.end()
                    assert text[start:end] == word[0]
                    edited[start:end] = ["another"] + [""] * (end - start - 1)
                    replaced += 1
        assert structure("".join(edited)) == structure(text), text
    assert replaced > 3000


def test_emphasis_markers_are_those_that_markdown_it_finds():
    renderer = MarkdownIt()
    rng = random.Random(3)
    for _ in range(2000):
        text = "a " + "".join(rng.choices("**__ab .", k=14)) + " a"
        rendered = re.sub("<[^>]*>", "", renderer.renderInline(text))
        assert masks(text)[0].replace(" ", "") == rendered.replace(" ", ""), text
