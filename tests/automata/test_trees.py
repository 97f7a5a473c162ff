import copy
import pickle
import weakref

import pytest

from automata.grammars import Slot
from automata.kbest import KBest
from automata.patterns import Variable
from automata.tiburon import (
    read_grammar,
    read_transducer,
    read_trees,
    write_grammar,
    write_transducer,
    write_tree,
)
from automata.transducers import apply
from automata.trees import Tree

DEPTH = 20_000
DEEP = "A(a " * DEPTH + "b" + ")" * DEPTH


class Headed(Tree):
    __slots__ = ("__secret", "head", "parent", "unset")

    def __init__(self, secret, head):
        super().__init__("H", [head])
        self.__secret, self.head = secret, head

    def secret(self):
        return self.__secret


class Open(Tree):
    pass


@pytest.fixture(params=["pickle", "deepcopy"])
def duplicate(request):
    if request.param == "deepcopy":
        return copy.deepcopy
    return lambda thing: pickle.loads(pickle.dumps(thing))


def test_equality_and_hash_follow_the_spelling(random_tree):
    trees = [random_tree(2) for _ in range(40)]
    for one in trees:
        assert all((one == other) == (str(one) == str(other)) for other in trees)
    assert len(set(trees)) == len(set(map(str, trees)))


def test_kinds_of_leaf_differ():
    assert len({Tree(""), Variable(), Variable("A"), Tree("A"), Slot(0), Slot(1)}) == 6
    assert Variable("A", "x0") == Variable("A", "x1")


def test_a_copy_keeps_slots_and_variables(duplicate):
    tree = Tree("A", [Slot(3), Variable("NP", "subject")])
    copied = duplicate(tree)
    assert copied == tree
    assert copied.children[1].name == "subject"


def test_a_copy_keeps_what_a_subclass_adds():
    leaf = Open("a")
    leaf.span = [0, 1]
    tree = Tree("S", [Headed(7, leaf)])
    tree.children[0].parent = tree
    copied = copy.deepcopy(tree)
    [headed] = copied.children
    assert (type(headed), headed.secret(), headed.head.span) == (Headed, 7, [0, 1])
    assert headed.head is headed.children[0] and headed.parent is copied
    assert headed.head.span is not leaf.span
    assert not hasattr(headed, "unset")


def test_a_copy_keeps_shared_subtrees_shared(duplicate):
    tree = Tree("a")
    for _ in range(100):
        tree = Tree("A", [tree, tree])
    left, right = duplicate(tree).children
    shared = left is right  # a failed assertion would print them
    assert shared


def test_a_deep_tree_is_written_compared_and_copied(duplicate):
    [tree] = read_trees(DEEP)
    copied = duplicate(tree)
    assert write_tree(copied) == str(tree) == DEEP
    assert copied == tree and hash(copied) == hash(tree)
    assert tree != tree.children[1]


def test_a_deep_tree_is_rewritten():
    transducer = read_transducer("q \n q.A(a x0:) -> A(a q.x0) \n q.b -> b \n q.b -> c # 0.5")
    [tree] = read_trees(DEEP)
    forest = apply(transducer, tree)
    for best in (KBest(read_grammar(write_grammar(forest)), 3), KBest(forest, 3, True)):
        assert best.yields() == [("a",) * DEPTH + (last,) for last in "bc"]
        assert best.trees([0]) == [tree]


def test_a_deep_rule(duplicate):
    text = f"% TYPE XR\nq\nq.{DEEP} -> {DEEP} # 1.0\n"
    assert write_transducer(duplicate(read_transducer(text))) == text


def test_a_deep_tree_is_freed():
    tree = Open("a")
    leaf = weakref.ref(tree)
    for _ in range(10 * DEPTH):
        tree = Tree("A", [tree])
    del tree
    assert leaf() is None
