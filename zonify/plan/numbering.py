"""Number the zones as a reader would look for them on a map."""

import numpy as np

from zonify.city.model import Blocks
from zonify.numeric.arrays import Ints, renumbered, sums

ROW_HEIGHT = 0.55  # Of a zone's width, when zones are numbered in rows.
STREETLESS_WEIGHT = 1e-6


def in_reading_order(blocks: Blocks, labels: Ints) -> Ints:
    """Number the zones in rows from the north, each row from the west."""
    labels = renumbered(labels)
    count = labels.max() + 1
    weight = blocks.total(blocks.kerb_m) + STREETLESS_WEIGHT
    x, y = (
        sums(labels, axis * weight, count) / sums(labels, weight, count) for axis in blocks.places.T
    )
    row_height = ROW_HEIGHT * np.median(np.sqrt(sums(labels, blocks.area_m2, count)))
    row, top = np.zeros(count, np.int64), np.inf
    for zone in np.argsort(-y, kind="stable"):
        starts_row = y[zone] < top - row_height
        top = y[zone] if starts_row else top
        row[zone] = row.max() + starts_row
    return np.append(np.argsort(np.lexsort((x, row))), -1)[labels]
