"""Users' names for streets, zones and columns: cleaned, compared and sorted."""

import re
import unicodedata


def folded(text: str) -> str:
    """The text without case, accents, punctuation or extra spaces, for comparing names."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.sub(r"[\W_]+", " ", "".join(letters).casefold()).split())


def one_line(text: object) -> str:
    """A name without control characters, which XML and spreadsheets cannot hold."""
    text = unicodedata.normalize("NFC", str(text))
    return " ".join(re.sub(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", text).split())


def natural_order(name: str) -> list[str]:
    """Calle 9 comes before Calle 10."""
    return [word.zfill(9) if word.isdecimal() else word for word in folded(name).split()]


def word_set(text: str) -> set[str]:
    return set(text.split())
