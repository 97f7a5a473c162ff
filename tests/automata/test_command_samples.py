"""The command against what Tiburon 1.0 printed for the same arguments."""

from collections import Counter
from decimal import Decimal

import pytest

from automata.command import run
from automata.grammars import Slot, trim
from automata.tiburon import read_grammar, read_trees


@pytest.mark.parametrize("row", range(28))
def test_the_command_agrees_with_tiburon(row, shared_data, monkeypatch, capsysbinary):
    folder = shared_data / "tiburon"
    name, command = (folder / "cases.tsv").read_text("utf-8").splitlines()[row].split("\t")
    arguments = command.split()
    encoding = arguments[arguments.index("-e") + 1] if "-e" in arguments else "utf-8"
    expected = (folder / "expected" / f"{name}.txt").read_text(encoding)
    monkeypatch.chdir(folder / "input")

    def printed(*words):
        assert run(words) == 0
        return capsysbinary.readouterr().out.decode(encoding)

    ours = printed(*arguments)
    flag = next((at for at, word in enumerate(arguments) if word in ("-k", "-yk")), None)
    if flag is not None:
        check_list(ours, expected, arguments, flag + 1, printed)
    elif name == "gk-forest":  # trimming numbers the states by when they are reached
        assert trim(read_grammar(ours)).productions == trim(read_grammar(expected)).productions
    else:
        assert ours.splitlines()[0] == expected.splitlines()[0]
        assert sorted(ours.splitlines()) == sorted(expected.splitlines())


def entries(text):
    return [tuple(line.rsplit(" # ", 1)) for line in text.splitlines() if line != "0"]


def same_weight(ours, theirs):
    """A weight that ends in 5 just past the printed digits may be rounded either way."""
    if ours == theirs:
        return True
    unit = Decimal(1).scaleb(Decimal(theirs).adjusted() - 6 if "E" in theirs else -6)
    return abs(Decimal(ours) - Decimal(theirs)) == unit


def check_list(text, expected, arguments, k_at, printed):
    ours, theirs = entries(text), entries(expected)
    assert all(same_weight(a[1], b[1]) for a, b in zip(ours, theirs, strict=True))
    wanted = Counter((output, ours[at][1]) for at, (output, _) in enumerate(theirs))
    k = int(arguments[k_at])
    for output, weight in wanted - Counter(ours):
        # Only the choice among those tied with the last line of a list is free.
        assert any(same_weight(weight, last) for _, last in ours[k - 1 :: k])
        longer = entries(printed(*arguments[:k_at], str(k + 200), *arguments[k_at + 1 :]))
        if any(entry[0] == output and same_weight(entry[1], weight) for entry in longer):
            continue
        assert weight == longer[-1][1]
        forests = printed(*arguments[: k_at - 1], *arguments[k_at + 1 :]).split("q0\nq0 ")[1:]
        [tree] = read_trees(output)
        assert any(derives(read_grammar("q0\nq0 " + forest), tree) for forest in forests)


def derives(grammar, tree, state=0):
    def fits(template, node, tails):
        if isinstance(template, Slot):
            return derives(grammar, node, tails[template.position])
        same = (template.label, len(template.children)) == (node.label, len(node.children))
        pairs = zip(template.children, node.children, strict=True)
        return same and all(fits(*pair, tails) for pair in pairs)

    return any(fits(p.template.tree, tree, p.tails) for p in grammar.productions[state])
