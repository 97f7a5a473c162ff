import pytest

from automata.errors import AutomataError
from automata.patterns import PatternIndex, Variable, key_pattern, pattern_key
from automata.trees import Tree

# Labels that begin alike, or look like an arity, are the ones that a key could confuse.
LABELS = ("A", "AA", "1", "")


class CountedKeys:
    def __init__(self, keys):
        self.keys, self.reads = keys, 0

    def __len__(self):
        return len(self.keys)

    def __getitem__(self, at):
        self.reads += 1
        return self.keys[at]


def test_a_key_gives_its_pattern_back(random_pattern):
    for _ in range(100):
        pattern = random_pattern(4, LABELS)
        assert key_pattern(pattern_key(pattern)) == pattern


def test_matches(random_pattern, random_tree, bindings):
    keys = sorted({pattern_key(random_pattern(depth % 4, LABELS)) for depth in range(300)})
    patterns, index = list(map(key_pattern, keys)), PatternIndex(keys)
    for _ in range(40):
        tree = random_tree(4, LABELS)
        tried = enumerate(bindings(pattern, tree) for pattern in patterns)
        expected = [(at, tuple(bound)) for at, bound in tried if bound is not None]
        assert sorted(index.matches(tree), key=lambda match: match[0]) == expected


def test_patterns_that_do_not_match_cost_next_to_nothing():
    def phrase(determiner, noun):
        return Tree("NP", [determiner, Tree("NN", [Tree(noun)])])

    def reads(size):
        nouns = (f"noun{number}" for number in range(size))
        keys = CountedKeys(sorted(pattern_key(phrase(Variable("DT"), noun)) for noun in nouns))
        assert len(PatternIndex(keys).matches(phrase(Tree("DT"), "noun7"))) == 1
        return keys.reads

    assert reads(10_000) < 3 * reads(100)


def test_a_label_cannot_pose_as_part_of_a_key():
    key = pattern_key(Tree("A", [Tree("b")]))
    forged = Tree(key[: key.index("b") + 1])
    assert PatternIndex([key]).matches(forged) == []
    assert PatternIndex([pattern_key(Variable())]).matches(forged) == [(0, (forged,))]
    with pytest.raises(AutomataError, match="control character"):
        pattern_key(forged)
