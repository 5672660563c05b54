"""Find a font that has a letter: among those that packages bring, and then the computer's own."""

import contextlib
import io
import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from threading import Lock
from typing import Any

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

# Latin, Greek and Cyrillic. PDF's built-in fonts lack most accents; Matplotlib ships these.
FONT, BOLD = "DejaVuSans", "DejaVuSans-Bold"
# Arabic, Hebrew, Thai, Devanagari and Georgian, by their codes in pymupdf-fonts.
FIRA_GO = {FONT: "figo", BOLD: "figbo"}
JAPANESE = ("matplotlib_fontja", "fonts/ipaexg.ttf")
# Tried first among the computer's, as they have many scripts and are easy to read.
GOOD_FAMILIES = ("notosans", "msyh", "malgun", "nirmala", "arial unicode", "ebrima", "wqy", "nanum")
MOST_SYSTEM_FONTS = 600
_registering = Lock()


@cache
def font_for(letters: str, style: str) -> str | None:
    """A registered font that has all these letters, or None. `style` is FONT or BOLD."""
    codes = {ord(letter) for letter in letters}
    for name in _packaged(style, is_right_to_left(letters)):
        if codes <= _font(name).face.charToGlyph.keys():
            return name
    fitting = (path for path, has in _system_fonts() if codes <= has)
    for path in fitting:
        with contextlib.suppress(Exception):  # ReportLab refuses some, such as those not to embed.
            _font(path)
            return path
    return None


def is_right_to_left(text: str) -> bool:
    return any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in text)


def _packaged(style: str, right_to_left: bool) -> list[str]:
    # DejaVu has Arabic letters too, but FiraGO has more of them, and joins them better.
    wide = [FIRA_GO[style], style] if right_to_left else [style, FIRA_GO[style]]
    return [*wide, JAPANESE[0]]


@cache
def _font(name: str) -> TTFont:
    source: Any = name
    if name in (FONT, BOLD):
        source = _package_file("matplotlib", f"mpl-data/fonts/ttf/{name}.ttf")
    elif name in FIRA_GO.values():
        import pymupdf_fonts

        source = io.BytesIO(pymupdf_fonts.myfont(name))
    elif name == JAPANESE[0]:
        source = _package_file(*JAPANESE)
    with _registering:
        registerFont(font := TTFont(name, source))
    return font


def _package_file(package: str, path: str) -> str:
    """Without importing the package, which would be slow or change Matplotlib's settings."""
    spec = find_spec(package)
    assert spec and spec.origin
    return str(Path(spec.origin).parent / path)


@cache
def _system_fonts() -> list[tuple[str, frozenset[int]]]:
    """The computer's TrueType fonts, each with the letters that it has."""
    from matplotlib.font_manager import findSystemFonts
    from matplotlib.ft2font import FT2Font

    def rank(path: str) -> tuple[bool, bool, str]:
        name = Path(path).name.lower()
        is_styled = any(word in name for word in ("bold", "italic", "light", "thin", "black"))
        return is_styled, not name.startswith(GOOD_FAMILIES), name

    fonts = []
    for path in sorted(findSystemFonts(), key=rank)[:MOST_SYSTEM_FONTS]:
        with contextlib.suppress(OSError, RuntimeError):
            fonts.append((path, frozenset(FT2Font(path).get_charmap())))
    return fonts
