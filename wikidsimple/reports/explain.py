"""A sentence's edits as a word diff for the terminal."""

from wikidsimple.reports.visible import visible
from wikidsimple.results import Edit, Simplification

_RED, _GREEN, _RESET = "\x1b[31m", "\x1b[32m", "\x1b[0m"


def explain(result: Simplification, colour: bool) -> str:
    """The diff, a line for each edit with its kind and rule, and a blank line."""
    source = result.source
    diff: list[str] = []
    reasons = []
    position = 0
    for edit in result.edits:
        old, new = visible(source[edit.start : edit.end]), visible(edit.replacement)
        diff += (visible(source[position : edit.start]), _change(old, new, colour))
        reasons.append(_reason(edit, _change(_one_line(old), _one_line(new), colour)))
        position = edit.end
    diff.append(visible(source[position:]))
    return "\n".join(["".join(diff).rstrip("\n"), *reasons]) + "\n\n"


def _change(old: str, new: str, colour: bool) -> str:
    if colour:
        return _marked(_RED, old, _RESET) + _marked(_GREEN, new, _RESET)
    return _marked("[-", old, "-]") + _marked("{+", new, "+}")


def _marked(opening: str, text: str, closing: str) -> str:
    return opening + text + closing if text else ""


def _reason(edit: Edit, change: str) -> str:
    return f"  {_one_line(visible(edit.kind))}: {change}" + _marked(
        "  (", _one_line(visible(edit.rule)), ")"
    )


def _one_line(text: str) -> str:
    return text.replace("\n", " ")
