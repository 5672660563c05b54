"""Each language's sentences, from its gettext catalogue in locales/."""

from collections.abc import Callable
from functools import cache
from gettext import c2py
from importlib import resources
from typing import NamedTuple


class Translations(NamedTuple):
    forms: dict[str, tuple[str, ...]]  # By the English sentence, or by its singular.
    form_of_count: Callable[[int], int]

    def of(self, template: str, plural: str | None = None, count: float = 1) -> str:
        """A sentence with no translation stays in English."""
        forms = self.forms.get(template)
        if forms is None:
            return plural if plural and count != 1 else template
        # Gettext's rules are for whole numbers. A fraction takes the last form, as many do.
        is_whole = float(count).is_integer()
        return forms[min(self.form_of_count(int(count)), len(forms) - 1) if is_whole else -1]


@cache
def translations(language: str) -> Translations:
    """Obsolete entries count too: a stored project may hold a sentence that was since reworded."""
    if language == "en":
        return Translations({}, lambda count: int(count != 1))
    from babel.messages.pofile import read_po  # It is slow to import.

    with (resources.files("zonify.text") / f"locales/{language}.po").open("rb") as stream:
        catalogue = read_po(stream)
    forms = {}
    for entry in (*catalogue.obsolete.values(), *catalogue):
        english, translated = _as_forms(entry.id), _as_forms(entry.string)
        if all(english) and all(translated):
            forms[english[0]] = translated
    return Translations(forms, c2py(catalogue.plural_expr))


def _as_forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, tuple | list) else (text or "",)
