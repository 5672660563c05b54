"""The columns of a street file that give the house numbers at each line's ends."""

import re
from collections.abc import Sequence

import numpy as np
import shapely

from zonify.numeric.arrays import Ints, Shapes
from zonify.readers.headers import words_of
from zonify.readers.numbering import LARGEST_NUMBER, LEFT, RIGHT, NumberRange, Ranges
from zonify.readers.table import Table

# How the parts of such a header are spelled, as in L_From, LFROMADD, ToAddr_R or alt_izqini.
SIDES = {
    LEFT: "l|lf|lft|left|izq|izquierda|esq|gauche|g|links",
    RIGHT: "r|rt|right|der|derecha|dir|droite|d|rechts",
}
STARTS = "f|fr|from|low|lo|min|start|ini|inicio|inicial|desde|deb|debut|von"
ENDS = "t|to|high|hi|max|end|fin|final|hasta|bis"
NUMBER_WORDS = "add|addr|address|ad|hn|hsn|num|number|no|range|alt|altura|borne|a"
Ends = tuple[str, str]


def _range_headers(headers: Sequence[str]) -> dict[int, Ends]:
    """By side: the columns of its first and of its last number."""
    found = {}
    for side, words in SIDES.items():
        first, last = (_header_of(headers, words, end) for end in (STARTS, ENDS))
        if first and last:
            found[side] = first, last
    return found if len(found) == len(SIDES) else {}


def ranges_in(table: Table, courses: Shapes, row: Ints, names: Sequence[str]) -> Ranges:
    """`courses` are the single lines in degrees, each from a `row`. A row in several lines has its
    range on the longest. Files write 0 or -1 for a side with no houses."""
    headers = _range_headers(list(table.columns))
    if not headers:
        return Ranges.of([])
    longest_last = np.argsort(shapely.length(courses), kind="stable")
    course_of = dict(zip(row[longest_last].tolist(), courses[longest_last], strict=True))
    ranges = []
    for side, ends in headers.items():
        firsts, lasts = (list(map(_number, table.texts(header))) for header in ends)
        for index, course in sorted(course_of.items()):
            first, last = firsts[index], lasts[index]
            if names[index] and (first or last):
                # A street that starts at 0 has it as a number.
                first, last = (first or 2 - last % 2, last or 2 - first % 2)
                line = shapely.get_coordinates(course)
                ranges.append(NumberRange(line, names[index], first, last, side))
    return Ranges.of(ranges)


def _header_of(headers: Sequence[str], side: str, end: str) -> str | None:
    side, end, number = (f"(?:{words})" for words in (side, end, NUMBER_WORDS))
    pattern = re.compile(f"{number}?(?:{side}{number}?{end}|{end}{number}?{side}){number}?")
    return next((each for each in headers if pattern.fullmatch("".join(words_of(each)))), None)


def _number(text: str) -> int:
    is_number = text.isdecimal() and len(text) <= len(str(LARGEST_NUMBER))
    return int(text) if is_number else 0
