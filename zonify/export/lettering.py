"""Set text in any script on a PDF page: a font for each run, letters joined, and right to left."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from bidi import get_display
from reportlab.lib.abag import ABag
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfbase.ttfonts import shapeFragWord
from reportlab.pdfgen.canvas import Canvas

from zonify.export.fonts import FONT, font_for, is_right_to_left

UNPRINTABLE = "?"
JOINERS = "\u200c\u200d"
# Latin, Greek and Cyrillic need no joining, and punctuation goes with them.
PLAIN_SCRIPTS = ("LATIN", "GREEK", "CYRILLIC")
# Names in Japanese mix these, and look best in one font.
SAME_SCRIPT = {
    "HIRAGANA": "CJK",
    "KATAKANA": "CJK",
    "KATAKANA-HIRAGANA": "CJK",
    "IDEOGRAPHIC": "CJK",
}
# Marks that keep one name's direction from spreading to its neighbours in a list.
LEFT_TO_RIGHT_MARK = "\u200e"


class Run(NamedTuple):
    text: str
    font: str
    is_plain: bool


def is_printable(text: str) -> bool:
    return all(font_for(letter, FONT) for letter in set(_visible(text)))


@lru_cache(maxsize=16_384)
def text_width(text: str, style: str, size: float) -> float:
    return sum(_shaped(run, size)[1] for run in _runs(text, style))


def draw_text(canvas: Canvas, x: float, y: float, text: str, style: str, size: float) -> None:
    for run in _runs(text, style):
        shaped, width = _shaped(run, size)
        line = canvas.beginText(x, y)
        line.setFont(run.font, size)
        line.textOut(shaped)
        canvas.drawText(line)
        x += width


def wrapped(text: str, style: str, size: float, width: float) -> list[str]:
    """Break text into lines between its words."""
    space, room = text_width(" ", style, size), 0.0
    rows: list[str] = []
    for word in text.split():
        needed = text_width(word, style, size)
        if rows and space + needed <= room:
            rows[-1] += f" {word}"
            room -= space + needed
        else:
            rows.append(word)
            room = width - needed
    return rows


@lru_cache(maxsize=4096)
def _runs(text: str, style: str) -> tuple[Run, ...]:
    """The runs of one script and one font, from left to right."""
    if is_right_to_left(text):
        # A list reads from the left, as the rest of the sheet does, whatever its names are in.
        apart = re.sub(r"([,;:]) ", rf"{LEFT_TO_RIGHT_MARK}\1 {LEFT_TO_RIGHT_MARK}", text)
        text = get_display(apart, base_dir="L" if apart != text else None)
    runs: list[Run] = []
    for script, group in groupby(_visible(text), _script):
        letters = "".join(group)
        if is_right_to_left(letters):
            # The shaper wants them as they are read, and turns them itself.
            letters = letters[::-1]
        runs += _in_fonts(letters, style, is_plain=not script)
    return tuple(runs)


def _in_fonts(letters: str, style: str, is_plain: bool) -> Iterator[Run]:
    """One font for all if there is one, or else for each letter the first that has it."""
    whole = font_for("".join(sorted(set(letters))), style)
    for font, group in groupby(letters, lambda letter: whole or font_for(letter, style)):
        text = "".join(group)
        if font:
            yield Run(text, font, is_plain)
        else:
            yield from _in_fonts(UNPRINTABLE * len(text), style, is_plain=True)


def _visible(text: str) -> str:
    """Without marks of direction. The two joiners stay, as they decide the forms of letters."""
    return "".join(c for c in text if unicodedata.category(c) != "Cf" or c in JOINERS)


def _script(letter: str) -> str:
    """The first word of a letter's Unicode name; "" for plain scripts, digits and punctuation."""
    if letter in JOINERS:
        return "ARABIC"
    script = unicodedata.name(letter, "").partition(" ")[0]
    is_letter = unicodedata.category(letter)[0] in "LM" and script not in ("COMBINING", "MODIFIER")
    return SAME_SCRIPT.get(script, script) if is_letter and script not in PLAIN_SCRIPTS else ""


def _shaped(run: Run, size: float) -> tuple[str, float]:
    """A run's glyphs, and their width."""
    if run.is_plain:
        return run.text, stringWidth(run.text, run.font, size)
    # Of the font's features, only the usual ones: the others turn some names into one sign.
    word = [0, (ABag(fontName=run.font, fontSize=size), run.text)]
    _, (_, glyphs) = shapeFragWord(word, features={}, force=True)
    if placed := getattr(glyphs, "__shapeData__", None):
        return glyphs, sum(glyph.x_advance for glyph in placed) * size / 1000
    return glyphs, stringWidth(glyphs, run.font, size)
