"""The numbering of a line's two directions (drawn in docs/method.md).

Edge e has the half-edges 2e, from its first point to its last, and 2e + 1, back again. A street's
two directions, its arcs, are numbered in the same way. These functions take a number or an array,
and kernels may call them too.
"""

from typing import Any


def edge_of(half_edge: Any) -> Any:
    return half_edge >> 1


def street_of(arc: Any) -> Any:
    return arc >> 1


def twin(half_edge: Any) -> Any:
    """The same edge or street, the other way."""
    return half_edge ^ 1


def is_backward(half_edge: Any) -> Any:
    """Whether it runs from its line's last point to its first."""
    return half_edge & 1 == 1


def forward(edge: Any) -> Any:
    """The half-edge or arc that runs from the line's first point to its last."""
    return 2 * edge


def backward(edge: Any) -> Any:
    return 2 * edge + 1
