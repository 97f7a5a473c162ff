# distutils: language = c++
# cython: language_level=3, boundscheck=False, wraparound=False
"""Lazy k-best derivations: Huang and Chiang, "Better k-best Parsing" (2005), algorithm 3.

The paper's vertices are a grammar's states and its hyperedges are productions. Its recursion
is an explicit stack here, so that depth is no limit.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY, fabs
from libc.stdint cimport uint64_t
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.string cimport string
from libcpp.unordered_set cimport unordered_set
from libcpp.vector cimport vector

from automata.errors import AutomataError

# Yields are compared by a polynomial hash modulo the prime 2**61 - 1, which composes from the
# hashes of the parts. Two yields of n symbols collide with a chance of about n / 2**61.
cdef uint64_t PRIME = (<uint64_t>1 << 61) - 1
cdef uint64_t BASE = 0x1B873593CC9E2D51


cdef inline uint64_t reduced(uint64_t value) noexcept:
    value = (value >> 61) + (value & PRIME)
    return value - PRIME if value >= PRIME else value


cdef inline uint64_t times(uint64_t a, uint64_t b) noexcept:
    """a * b modulo PRIME, in 31-bit halves since not every compiler has 128-bit integers."""
    cdef uint64_t a_high = a >> 31, a_low = a & 0x7FFFFFFFU
    cdef uint64_t b_high = b >> 31, b_low = b & 0x7FFFFFFFU
    cdef uint64_t middle = a_low * b_high + a_high * b_low
    return reduced(
        a_high * b_high * 2 + (middle >> 30) + ((middle & 0x3FFFFFFFU) << 31) + a_low * b_low
    )


cdef struct Edge:
    double score
    int arity
    bint dead  # a tail derives nothing; worked out only if there is a cycle
    size_t tails  # where its tails start in `tails`
    size_t frontier  # where its frontier starts and ends in `frontiers`
    size_t frontier_end


cdef struct Derivation:
    double score
    int edge
    size_t ranks  # where the ranks of its subderivations start in `ranks`
    uint64_t hash
    uint64_t shift  # BASE ** the length of its yield


cdef struct Span:
    size_t stamp  # of the speller in whose output it lies
    size_t start
    size_t size


cdef cppclass Vertex:
    int first_edge
    int last_edge
    int best_edge
    double best_score
    vector[int] found  # derivations, best first
    priority_queue[pair[double, int]] candidates  # a derivation is negated: ties go to the older
    unordered_set[uint64_t] yields
    bint opened
    bint exhausted
    int popped  # the derivation whose successors are being pushed
    int position  # the tail of `popped` to advance next


@cython.final
cdef class KBest:
    """The k best derivations of a grammar, best first; fewer if it has fewer.

    With `distinct_yields`, only the best derivation of each yield is listed.
    """

    cdef list productions
    cdef vector[Edge] edges
    cdef vector[Vertex] vertices
    cdef vector[Derivation] derivations
    cdef vector[int] tails, ranks
    cdef vector[int] frontiers  # a symbol's number from 1 up, or ~position for a slot
    cdef bint distinct
    cdef vector[Span] spans  # where each derivation was last spelt
    cdef size_t spellers

    def __init__(self, grammar, k, distinct_yields=False):
        if k < 0:
            raise AutomataError(f"k must not be negative, but it is {k}")
        self.distinct = distinct_yields
        self._read(grammar)
        if k and self.vertices.size():
            self._find_best()
            self._find(min(k, 2**31 - 1))

    cdef _read(self, grammar):
        cdef Edge edge
        cdef int state, tail, states = len(grammar.productions)
        cdef dict symbols = {}
        self.productions = []
        self.vertices.resize(states)
        for state in range(states):
            self.vertices[state].first_edge = self.edges.size()
            for production in grammar.productions[state]:
                edge.score, edge.dead = production.score, False
                if not edge.score < INFINITY:
                    raise AutomataError(f"a production of state {state} has the score {edge.score}")
                edge.tails = self.tails.size()
                for tail in production.tails:
                    if not 0 <= tail < states:
                        raise AutomataError(f"state {state} leads to an unknown state {tail}")
                    self.tails.push_back(tail)
                edge.arity = self.tails.size() - edge.tails
                edge.frontier = self.frontiers.size()
                for item in production.template.frontier:
                    if type(item) is int:
                        if not 0 <= item < edge.arity:
                            raise AutomataError(f"slot {item} of state {state} has no tail")
                        self.frontiers.push_back(~item)
                    elif self.distinct:
                        self.frontiers.push_back(symbols.setdefault(item, len(symbols) + 1))
                edge.frontier_end = self.frontiers.size()
                self.edges.push_back(edge)
                self.productions.append(production)
            self.vertices[state].last_edge = self.edges.size()
            self.vertices[state].best_edge = -1

    cdef bint _postorder(self, vector[int]& order) except -1:
        """List the reachable states, tails first. True if there is a cycle among them."""
        cdef vector[char] colour = vector[char](self.vertices.size(), 0)
        cdef vector[int] stack = [0]
        cdef int state, edge, tail, i
        cdef bint cyclic = False
        order.clear()
        while not stack.empty():
            state = stack.back()
            if colour[state]:
                stack.pop_back()
                if colour[state] == 1:
                    order.push_back(state)
                colour[state] = 2
                continue
            colour[state] = 1
            for edge in range(self.vertices[state].first_edge, self.vertices[state].last_edge):
                if self.edges[edge].dead:
                    continue
                for i in range(self.edges[edge].arity):
                    tail = self.tails[self.edges[edge].tails + i]
                    if colour[tail] == 1:
                        cyclic = True
                    elif colour[tail] == 0:
                        stack.push_back(tail)
        return cyclic

    cdef _mark_dead(self, vector[int]& order):
        """A cycle that no derivation can use must not be a reason to refuse the grammar."""
        cdef vector[char] productive = vector[char](self.vertices.size(), 0)
        cdef int state, edge, i
        cdef bint grown = True, dead
        while grown:
            PyErr_CheckSignals()
            grown = False
            for state in order:
                for edge in range(self.vertices[state].first_edge, self.vertices[state].last_edge):
                    dead = False
                    for i in range(self.edges[edge].arity):
                        dead = dead or not productive[self.tails[self.edges[edge].tails + i]]
                    self.edges[edge].dead = dead
                    if not dead and not productive[state]:
                        productive[state] = grown = True

    cdef bint _derives(self, int edge) noexcept:
        cdef int i
        for i in range(self.edges[edge].arity):
            if self.vertices[self.tails[self.edges[edge].tails + i]].best_edge < 0:
                return False
        return True

    cdef bint _relax(self, int state, double tolerance) noexcept:
        """Give the state its best edge so far. True if that improved it."""
        cdef Vertex* vertex = &self.vertices[state]
        cdef bint improved = False
        cdef int edge, i
        cdef double score
        for edge in range(vertex.first_edge, vertex.last_edge):
            if not self._derives(edge):
                continue
            score = self.edges[edge].score
            for i in range(self.edges[edge].arity):
                score += self.vertices[self.tails[self.edges[edge].tails + i]].best_score
            if vertex.best_edge < 0 or (
                score > vertex.best_score
                and (score == INFINITY or score - vertex.best_score > tolerance * (1 + fabs(score)))
            ):
                vertex.best_edge, vertex.best_score, improved = edge, score, True
        return improved

    cdef _find_best(self):
        """Viterbi, repeated as in Bellman-Ford when the grammar has cycles."""
        cdef vector[int] order
        cdef bint cyclic = self._postorder(order), improved = True
        cdef size_t rounds = 0
        cdef int state
        if cyclic:
            self._mark_dead(order)
            cyclic = self._postorder(order)
        if cyclic and self.distinct:
            raise AutomataError("distinct yields cannot be listed for a grammar with a cycle")
        while improved:
            PyErr_CheckSignals()
            improved = False
            rounds += 1
            for state in order:
                # The tolerance keeps rounding from making a cycle of weight 1 look like a gain.
                if self._relax(state, 1e-12 if cyclic else 0) and cyclic:
                    improved = True
                    if rounds > order.size() or self.vertices[state].best_score == INFINITY:
                        raise AutomataError(
                            "a cycle makes weights grow without bound, so no derivation is best"
                        )
        self._derive_best(order)

    cdef _derive_best(self, vector[int]& stack):
        cdef int state, edge, tail, i
        cdef size_t height
        cdef vector[char] waited = vector[char](self.vertices.size(), 0)
        while not stack.empty():
            state, height = stack.back(), stack.size()
            edge = self.vertices[state].best_edge
            if edge >= 0 and self.vertices[state].found.empty():
                for i in range(self.edges[edge].arity):
                    tail = self.tails[self.edges[edge].tails + i]
                    if self.vertices[tail].found.empty():
                        stack.push_back(tail)
                if stack.size() > height:
                    if waited[state]:
                        raise AutomataError("a cycle makes weights grow without bound")
                    waited[state] = True
                    continue
                self._accept(&self.vertices[state], self._derive(edge, -1, -1))
            stack.pop_back()

    cdef inline int _part(self, int derivation, int position) noexcept:
        """The subderivation at one of a derivation's tails."""
        cdef Derivation* whole = &self.derivations[derivation]
        cdef int tail = self.tails[self.edges[whole.edge].tails + position]
        return self.vertices[tail].found[self.ranks[whole.ranks + position]]

    cdef int _derive(self, int edge, int neighbour, int position) except -1:
        """A new derivation: `neighbour` with one rank advanced, or else the edge's best."""
        cdef Derivation derivation
        cdef int i, rank, number = self.derivations.size()
        derivation.edge, derivation.ranks = edge, self.ranks.size()
        derivation.score = self.edges[edge].score
        self.derivations.push_back(derivation)
        for i in range(self.edges[edge].arity):
            rank = 0
            if neighbour >= 0:
                rank = self.ranks[self.derivations[neighbour].ranks + i] + (i == position)
            self.ranks.push_back(rank)
            self.derivations[number].score += self.derivations[self._part(number, i)].score
        return number

    cdef int _accept(self, Vertex* vertex, int number) except -1:
        """Add a derivation to the list, unless its yield is there. Its successors count anyway."""
        cdef Derivation* derivation = &self.derivations[number]
        cdef Edge* edge = &self.edges[derivation.edge]
        cdef int position = max(edge.arity - 1, 0)
        # Advancing only from the last rank above 0 onwards reaches each vector of ranks once.
        while position > 0 and self.ranks[derivation.ranks + position] == 0:
            position -= 1
        vertex.popped, vertex.position = number, position
        if self.distinct:
            self._hash(number)
            if not vertex.yields.insert(derivation.hash).second:
                return 0
        vertex.found.push_back(number)
        return 0

    cdef void _hash(self, int number) noexcept:
        cdef Derivation* derivation = &self.derivations[number]
        cdef Derivation* part
        cdef uint64_t value = 0, shift = 1
        cdef size_t i
        cdef Edge* edge = &self.edges[derivation.edge]
        for i in range(edge.frontier, edge.frontier_end):
            if self.frontiers[i] > 0:
                value = reduced(times(value, BASE) + self.frontiers[i])
                shift = times(shift, BASE)
            else:
                part = &self.derivations[self._part(number, ~self.frontiers[i])]
                value = reduced(times(value, part.shift) + part.hash)
                shift = times(shift, part.shift)
        derivation.hash, derivation.shift = value, shift

    cdef inline int _propose(self, Vertex* vertex, int number) except -1:
        vertex.candidates.push(pair[double, int](self.derivations[number].score, -number))
        return 0

    cdef _find(self, size_t k):
        """LazyKthBest. The stack holds each state that is wanted, with how long its list must be."""
        cdef vector[pair[int, size_t]] stack
        cdef Vertex* vertex
        cdef int edge, tail, number
        cdef size_t wanted, steps = 0
        if self.vertices[0].best_edge >= 0:
            stack.push_back(pair[int, size_t](0, k))
        while not stack.empty():
            steps += 1
            if steps % 65536 == 0:
                PyErr_CheckSignals()
            vertex = &self.vertices[stack.back().first]
            if vertex.exhausted or vertex.found.size() >= stack.back().second:
                stack.pop_back()
                continue
            if not vertex.opened:  # GetCandidates
                vertex.opened = True
                for edge in range(vertex.first_edge, vertex.last_edge):
                    if edge != vertex.best_edge and self._derives(edge):
                        self._propose(vertex, self._derive(edge, -1, -1))
            edge = self.derivations[vertex.popped].edge
            if vertex.position < self.edges[edge].arity:  # LazyNext
                tail = self.tails[self.edges[edge].tails + vertex.position]
                wanted = self.ranks[self.derivations[vertex.popped].ranks + vertex.position] + 2
                if self.vertices[tail].found.size() >= wanted:
                    self._propose(vertex, self._derive(edge, vertex.popped, vertex.position))
                elif not self.vertices[tail].exhausted:
                    stack.push_back(pair[int, size_t](tail, wanted))
                    continue
                vertex.position += 1
            elif vertex.candidates.empty():
                vertex.exhausted = True
            else:
                number = -vertex.candidates.top().second
                vertex.candidates.pop()
                self._accept(vertex, number)

    def __len__(self):
        return self.vertices[0].found.size() if self.vertices.size() else 0

    cdef vector[int] _chosen(self, ranks) except *:
        cdef vector[int] chosen
        cdef int size = len(self)
        for rank in range(size) if ranks is None else ranks:
            if not 0 <= rank < size:
                raise IndexError(f"no derivation of rank {rank} among {size}")
            chosen.push_back(self.vertices[0].found[rank])
        return chosen

    def scores(self):
        return [self.derivations[number].score for number in self._chosen(None)]

    def yields(self, ranks=None):
        """The leaves of each derivation, or of those with the given ranks."""
        return self.sequences(lambda production: production.template.frontier, ranks)

    def trees(self, ranks=None):
        return self.fold(lambda production, parts: production.template.fill(parts), ranks)

    def sequences(self, items_of, ranks=None):
        """Spell out derivations. In `items_of(production)`, an int stands for that tail's items."""
        cdef list items = [], spelled = []
        cdef int[1] code
        cdef int* codes
        cdef Span span

        def encode(item):
            code[0] = len(items)
            items.append(item)
            return (<char*>code)[:sizeof(int)]

        cdef _Speller speller = _Speller(self, items_of, encode)
        for number in self._chosen(ranks):
            span = speller.spell(number)
            codes = <int*>(speller.output.data() + span.start)
            spelled.append(tuple([items[codes[i]] for i in range(span.size // sizeof(int))]))
        return spelled

    def texts(self, items_of, separator, ranks=None):
        """`separator.join` of each of `sequences`, several times faster."""
        cdef list texts = []
        cdef Span span

        def encode(item):
            return (separator + item).encode("utf-8", "surrogatepass")

        cdef _Speller speller = _Speller(self, items_of, encode)
        cdef size_t skipped = len(encode(""))
        for number in self._chosen(ranks):
            span = speller.spell(number)
            texts.append(
                speller.output.data()[
                    span.start + min(skipped, span.size) : span.start + span.size
                ].decode("utf-8", "surrogatepass")
            )
        return texts

    def fold(self, combine, ranks=None):
        """`combine(production, results of its tails)`, bottom up. Shared parts are folded once."""
        cdef vector[int] chosen = self._chosen(ranks), stack = chosen
        cdef vector[char] done = vector[char](self.derivations.size(), 0)
        cdef list results = [None] * self.derivations.size()
        cdef int number, edge, i
        cdef size_t height
        while not stack.empty():
            number, height = stack.back(), stack.size()
            if not done[number]:
                edge = self.derivations[number].edge
                for i in range(self.edges[edge].arity):
                    if not done[self._part(number, i)]:
                        stack.push_back(self._part(number, i))
                if stack.size() > height:
                    continue
                parts = [results[self._part(number, i)] for i in range(self.edges[edge].arity)]
                results[number], done[number] = combine(self.productions[edge], parts), True
            stack.pop_back()
        return [results[number] for number in chosen]


cdef struct Step:
    int tail  # the position of the tail to spell after the literal, or -1 at a production's end
    size_t start  # where the literal lies in `literals`
    size_t size


cdef struct Frame:
    int derivation
    size_t step
    size_t start  # of its output


@cython.final
cdef class _Speller:
    """Writes derivations one after another as bytes, `encode(item)` for each item.

    A part that is in the output already is copied from there. That is as fast as keeping every
    part's own spelling, which would take memory quadratic in the depth.
    """

    cdef KBest best
    cdef object items_of, encode
    cdef size_t stamp
    cdef string literals, output
    cdef vector[Step] steps
    cdef vector[size_t] first_steps  # of each edge, or 0 until it is needed
    cdef vector[Frame] stack

    def __init__(self, KBest best, items_of, encode):
        self.best, self.items_of, self.encode = best, items_of, encode
        best.spellers += 1
        self.stamp = best.spellers
        best.spans.resize(best.derivations.size())
        self.steps.resize(1)
        self.first_steps.resize(best.edges.size(), 0)

    cdef Span spell(self, int root) except *:
        cdef Frame* frame
        cdef Step step
        cdef Span span
        cdef int part
        PyErr_CheckSignals()
        self._open(root)
        while not self.stack.empty():
            frame = &self.stack.back()
            step = self.steps[frame.step]
            frame.step += 1
            self.output.append(self.literals, step.start, step.size)
            if step.tail < 0:
                span = Span(self.stamp, frame.start, self.output.size() - frame.start)
                self.best.spans[frame.derivation] = span
                self.stack.pop_back()
                continue
            part = self.best._part(frame.derivation, step.tail)
            span = self.best.spans[part]
            if span.stamp == self.stamp:
                self.output.append(self.output, span.start, span.size)
            else:
                self._open(part)
        return span

    cdef inline int _open(self, int number) except -1:
        cdef int edge = self.best.derivations[number].edge
        if not self.first_steps[edge]:
            self._read_items(edge)
        self.stack.push_back(Frame(number, self.first_steps[edge], self.output.size()))
        return 0

    cdef _read_items(self, int edge):
        cdef size_t start = self.literals.size()
        self.first_steps[edge] = self.steps.size()
        for item in self.items_of(self.best.productions[edge]):
            if type(item) is not int:
                self.literals.append(<string>self.encode(item))
                continue
            if not 0 <= item < self.best.edges[edge].arity:
                raise IndexError(f"a production has no tail {item}")
            self.steps.push_back(Step(item, start, self.literals.size() - start))
            start = self.literals.size()
        self.steps.push_back(Step(-1, start, self.literals.size() - start))
