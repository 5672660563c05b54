"""Numbers as each language writes them."""

from numbers import Integral
from typing import Any

# The marks for thousands and for decimals.
NUMBER_MARKS = {"en": (",", "."), "es": (".", ",")}


def number_text(value: Any, language: str, decimals: int) -> str:
    """With the language's marks, and with no zeros at the end."""
    whole = isinstance(value, Integral)
    text = f"{value:,}" if whole else f"{float(value):,.{decimals}f}".rstrip("0").rstrip(".")
    return text.translate(str.maketrans(",.", "".join(NUMBER_MARKS[language])))
