"""House numbers as people write them: 12, 12a, 12-14, 12 1/2, and Colombia's 15-23."""

import re
from functools import lru_cache
from typing import NamedTuple

from zonify.text.names import folded

LETTER = r"[^\W\d_]"
SECOND_NUMBER = r" ?[-/,;] ?\d{1,5}| 1/2| ?½"
# It admits no word but bis and ter, so that a name in the same cell can never pass for a number.
SUFFIX = rf"(?: ?[-/])? ?(?:bis|ter|{LETTER})(?!{LETTER})\d{{0,2}}"
NUMBER = re.compile(rf"\d{{1,6}}(?:{SECOND_NUMBER}|{SUFFIX}){{0,5}}", re.I)
# The cross street, and the metres from it.
FROM_CORNER = re.compile(r"(\d{1,3})([a-z]?)(?:bis)?-(\d{1,3})[a-z]?")
NUMBERED_STREET = re.compile(r"(calle|carrera|diagonal|transversal|avenida)\b.*\d")
NUMBERS_A_BLOCK, BLOCKS_A_CROSS_STREET = 1000, 30  # 15, 15A, 15B and so on come before 16.
MOST_HOUSES_JOINED = 10


class HouseNumber(NamedTuple):
    key: str  # The same however it was spaced or capitalised.
    value: int  # It gives the order along the street, and by its parity the side.
    corner: str = ""  # The number of the cross street that it counts from, if it does.

    @property
    def metres(self) -> int:
        """From the corner."""
        return self.value % NUMBERS_A_BLOCK

    @property
    def joined(self) -> list[int]:
        """The houses that 12-16 or 12,14 stands for. In 12-1 the second number is a flat's."""
        values = [int(each) for each in re.findall(r"\d+", self.key)]
        if self.corner or len(values) == 1 or "/" in self.key:
            return []
        if "," in self.key:
            return values
        first, last = values[0], values[-1]
        is_run = 0 < last - first <= 2 * MOST_HOUSES_JOINED and (last - first) % 2 == 0
        return list(range(first, last + 1, 2)) if is_run else []


def leading_number(text: str) -> str:
    """The number that the text starts with, or ""."""
    found = NUMBER.match(text.lstrip("#№ "))
    return found[0] if found else ""


@lru_cache(maxsize=20_000)
def counts_from_corners(street: str) -> bool:
    return bool(NUMBERED_STREET.match(folded(street)))


@lru_cache(maxsize=50_000)
def house_number(text: str, from_corner: bool) -> HouseNumber | None:
    if not (written := leading_number(text)):
        return None
    key = written.lower().replace(";", ",").replace("½", " 1/2").replace(" 1/2", "-1/2")
    key = re.sub(rf" |[-/] ?(?={LETTER})", "", key)
    if from_corner and (parts := FROM_CORNER.fullmatch(key)):
        street, letter, metres = parts.groups()
        return HouseNumber(key, block_of(street + letter) + int(metres), f"{int(street)}{letter}")
    return HouseNumber(key.lstrip("0") or "0", int(re.split(r"\D", key)[0]))


def block_of(corner: str) -> int:
    """The first value of the block that starts at a cross street, such as "15a"."""
    digits = corner.rstrip("abcdefghijklmnopqrstuvwxyz")
    letter = ord(corner[-1]) - ord("a") + 1 if digits != corner else 0
    return (int(digits) * BLOCKS_A_CROSS_STREET + letter) * NUMBERS_A_BLOCK
