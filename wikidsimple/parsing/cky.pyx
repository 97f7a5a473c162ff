# distutils: language = c++
# cython: language_level=3, boundscheck=False, wraparound=False
"""CKY over span scores: Stern, Andreas and Klein, "A Minimal Span-Based Neural Constituency Parser"."""

from libcpp.vector cimport vector


def best_spans(const float[:, :] scores):
    """The spans that do not cross and have the highest sum of scores[start, end].

    The span of the whole sentence is always among them.
    """
    cdef int posts = scores.shape[0], width, start, end, middle, cell
    if posts < 2 or scores.shape[1] != posts:
        raise ValueError("scores must be square, with a row for each of two or more fenceposts")
    cdef vector[float] best = vector[float](posts * posts, 0)
    cdef vector[int] split = vector[int](posts * posts, 0)
    cdef float inside
    for width in range(1, posts):
        for start in range(posts - width):
            end = start + width
            cell = start * posts + end
            for middle in range(start + 1, end):
                inside = best[start * posts + middle] + best[middle * posts + end]
                if middle == start + 1 or inside > best[cell]:
                    best[cell], split[cell] = inside, middle
            if scores[start, end] > 0:
                best[cell] += scores[start, end]

    spans, stack = [], [(0, posts - 1)]
    while stack:
        start, end = stack.pop()
        if scores[start, end] > 0 or not spans:
            spans.append((start, end))
        if end - start > 1:
            middle = split[start * posts + end]
            stack += [(middle, end), (start, middle)]
    return spans
