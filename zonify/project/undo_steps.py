"""Store each edited plan as what differs from the one before, so that a long history is small."""

from collections.abc import Callable
from typing import Any

import numpy as np

from zonify.numeric.arrays import Ints

MOST_CHANGES = 500  # Past this, the whole array is quicker to write.


def as_change(array: Ints, before: Ints) -> Ints | dict[str, list[int]]:
    changed = np.flatnonzero(array != before)
    if len(changed) > MOST_CHANGES:
        return array
    return {"at": changed.tolist(), "to": array[changed].tolist()}


def applied(stored: Any, before: Ints, spend: Callable[[int], None]) -> Ints:
    """Undo `as_change`. `spend` is told of the bytes that this takes."""
    if isinstance(stored, np.ndarray):
        return stored
    if not stored["at"]:
        return before
    spend(before.nbytes)
    array = before.copy()
    array[list(stored["at"])] = stored["to"]
    return array
