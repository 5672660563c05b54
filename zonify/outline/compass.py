"""Directions in words."""

import numpy as np

from zonify.numeric.arrays import Floats, Ints, heading_of
from zonify.text.messages import Message

# Anticlockwise from the east. With only four, a grid at 45° would have no true word for a side.
COMPASS = (
    Message("east"),
    Message("north-east"),
    Message("north"),
    Message("north-west"),
    Message("west"),
    Message("south-west"),
    Message("south"),
    Message("south-east"),
)


def compass_word(direction: Floats) -> Message:
    return COMPASS[compass_point(direction[None], len(COMPASS))[0]]


def compass_point(directions: Floats, points: int) -> Ints:
    return np.round(heading_of(directions) / (2 * np.pi) * points).astype(np.int64) % points
