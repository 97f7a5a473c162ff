from automata.grammars import trim
from automata.tiburon import read_grammar


def test_trim_keeps_the_language_and_only_useful_states(random_grammar, derivations, bag):
    for _ in range(80):
        grammar = random_grammar((0.1, 0.3), cyclic=True)
        trimmed = trim(grammar)
        assert bag(derivations(trimmed, -6)) == bag(derivations(grammar, -6))
        assert trim(trimmed) == trimmed
        states = trimmed.productions
        productive, reached = set(), {0}
        for _ in states:
            for state, productions in enumerate(states):
                if any(productive.issuperset(p.tails) for p in productions):
                    productive.add(state)
            reached |= {tail for state in reached for p in states[state] for tail in p.tails}
        assert states == [[]] or productive == reached == set(range(len(states)))


def test_trim_keeps_names_weights_and_ties():
    grammar = """
        q
        unreached -> a
        dead -> D(dead)
        q -> A(orphaned dead)
        q -> B(r) # 0.5 @ 2
        orphaned -> a
        r -> b
    """
    assert trim(read_grammar(grammar)) == read_grammar("q \n q -> B(r) # 0.5 @ 2 \n r -> b")
