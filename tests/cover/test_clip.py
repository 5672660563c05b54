import numpy as np
import pytest

from tests.towns import block_at, box, grid
from zonify.cover.clip import clip, merge
from zonify.numeric.arrays import Ragged


@pytest.fixture(scope="module")
def strip():
    """Ten blocks in a row, and their numbers from the west."""
    city = grid(10, 1).city(boundary=box(0, 0, 10, 1))
    return city.blocks, np.array([block_at(city, x + 0.5, 0.5) for x in range(10)])


def picture(labels, order):
    letters = {-1: "."}
    return "".join(letters.setdefault(label, "abcdef"[len(letters) - 1]) for label in labels[order])


def labelled(text, order):
    labels = np.empty(len(order), np.int64)
    labels[order] = ["abcdef".find(letter) for letter in text]
    return labels


@pytest.mark.parametrize(
    ("order", "expected"),
    [("largest", "aaaaaaabb."), ("smallest", "aabbcdddd."), ("unsorted", "aabbcccdd.")],
)
def test_later_polygons_lose_what_is_taken_and_their_pieces_become_zones(strip, order, expected):
    blocks, at = strip
    assert picture(clip(blocks, Ragged.of([at[2:4], at[:7], at[5:9]]), order), at) == expected


@pytest.mark.parametrize(
    ("before", "threshold", "after"),
    [
        ("aaaaabcccc", 0.5, "aaaaabbbbb"),
        ("aaaaabcccc", 0.2, "aaaaabcccc"),
        ("aaaaaaaa.b", 0.5, "aaaaaaaa.b"),
        ("abcdddeeee", 0.6, "aaabbbcccc"),
    ],
)
def test_a_small_zone_joins_its_smallest_neighbour(strip, before, threshold, after):
    blocks, at = strip
    assert picture(merge(blocks, labelled(before, at), threshold, np.inf)[0], at) == after
