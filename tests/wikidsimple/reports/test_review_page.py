from rerank.readability import fkgl
from wikidsimple.reports.review import review_page
from wikidsimple.results import Edit, Simplification, apply_edits

MARKUP = "\"'><!--<script></script><script>window.ran = 1</script><img src=x>&amp;"


def sentence(source, *changes):
    edits = tuple(
        Edit(kind, source.index(old), source.index(old) + len(old), new, rule, group)
        for kind, old, new, rule, group in changes
    )
    return Simplification(source, apply_edits(source, edits), edits)


PARTS = [
    "# 🎉\x00\r\n\r\n- ",
    sentence(
        "😀 Ann, who teaches, will utilize it.",
        ("split", ", who", "", "relative clause", 4),
        ("split", ", will", ". She will", "relative clause", 4),
        ("substitution", "utilize", "use", "utilize -> use", 1),
    ),
    " ",
    sentence("It works."),
    "\r",
    sentence("We\r\ncommence.", ("substitution", "commence", "start", "commence -> start", 1)),
    "\n",
]
DOCUMENT = "# 🎉\x00\r\n\r\n- 😀 {} it. It works.\rWe\r\n{}.\n"
ACCEPTED = DOCUMENT.format("Ann teaches. She will use", "start")
COPY = """
let copied;
const writeText = async (text) => { copied = text; };
Object.defineProperty(navigator, "clipboard", {value: {writeText}});
const copy = () => { one("#copy").click(); return copied; };
"""


def test_the_copy_is_the_document_with_the_accepted_edits(browse):
    steps = """
    const boxes = document.querySelectorAll("input");
    const copies = [copy()];
    boxes[0].click();
    copies.push(copy());
    const shown = texts(".output");
    one("#reject-all").click();
    copies.push(copy());
    boxes[2].closest("label").click();
    const status = one("#status").innerText;
    copies.push(copy());
    one("#accept-all").click();
    copies.push(copy());
    boxes[1].focus();
    return {copies, shown, status, focusable: document.activeElement === boxes[1]};
    """
    seen = browse(review_page(iter(PARTS), "Notes"), COPY + steps)
    assert seen["copies"] == [
        ACCEPTED,
        DOCUMENT.format("Ann, who teaches, will use", "start"),
        DOCUMENT.format("Ann, who teaches, will utilize", "commence"),
        DOCUMENT.format("Ann, who teaches, will utilize", "start"),
        ACCEPTED,
    ]
    assert seen["shown"][1:] == ["- 😀 Ann, who teaches, will use it. ", "It works.", "We\nstart."]
    assert seen["status"] == "Edits accepted: 1 of 3."
    assert seen["focusable"]


def test_copying_without_the_clipboard_api_keeps_line_endings(browse):
    # A scripted click may not reach the clipboard, so the browser's copy event is raised here.
    steps = """
    Object.defineProperty(navigator, "clipboard", {value: undefined});
    const copies = [];
    const raise = (target) => {
      const clipboardData = new DataTransfer();
      target.dispatchEvent(new ClipboardEvent("copy", {clipboardData, bubbles: true}));
      copies.push(clipboardData.getData("text/plain"));
    };
    document.execCommand = () => raise(document.body);
    one("#copy").click();
    const hidden = [one("#by-hand").hidden];
    document.execCommand = () => false;
    one("#copy").click();
    hidden.push(one("#by-hand").hidden);
    raise(document.activeElement);
    return {copies, hidden};
    """
    seen = browse(review_page(PARTS, "Notes"), steps)
    assert seen == {"copies": [ACCEPTED, ACCEPTED], "hidden": [True, False]}


def test_markup_stays_text(browse):
    parts = [MARKUP, sentence(f"a {MARKUP}", (MARKUP, MARKUP, MARKUP + "!", MARKUP, 0))]
    steps = """return [
      window.ran ?? document.images.length, document.title, ...texts("h1, .source, label small"),
      one(".output ins").title, copy(),
    ];"""
    source, reason = f"{MARKUP}a {MARKUP}", f"{MARKUP}: {MARKUP}"
    seen = browse(review_page(parts, MARKUP), COPY + steps)
    assert seen == [0, MARKUP, MARKUP, source, reason, reason, source + "!"]


def test_reading_levels_are_those_of_the_sentences():
    result = sentence("We utilize numerous instruments.", ("deletion", "numerous ", "", "", 0))
    page = review_page(["incomprehensibility\n", result], "Notes")
    assert f"<b>{fkgl([result.source]):.1f}</b> before, <b>{fkgl([result.output]):.1f}</b>" in page


def test_an_empty_document_and_an_undecodable_title_give_a_page():
    page = review_page([], "caf\udce9.txt").encode()
    assert b'id="pieces">[]<' in page
