"""Sentences for users, written in English and translated when they are shown."""

import json
import re
from functools import cache
from importlib import resources
from numbers import Integral, Real
from typing import Any, Self

LANGUAGES = {"en": "English", "es": "Español"}
# The marks for thousands and for decimals.
NUMBER_MARKS = {"en": (",", "."), "es": (".", ",")}
DECIMALS = 4
# A setting such as alpha may be so small that the usual decimals would show it as 0.
TINY, TINY_DECIMALS = 0.001, 8
PLACEHOLDER = re.compile(r"\{(\w+)\}")


class Message(str):
    """An English sentence that remembers its template, so that it can be said in Spanish too."""

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        message = super().__new__(cls, _fill(template, values, "en"))
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values


def translate(value: Any, language: str) -> str:
    """Say a message, number or list in a language. Other text is the user's and stays as it is."""
    if isinstance(value, Message):
        template = catalogue(language).get(value.template, value.template)
        return _fill(template, value.values, language)
    if isinstance(value, list | tuple):
        return ", ".join(translate(item, language) for item in value)
    if isinstance(value, Real):
        is_tiny = 0 < float(value) < TINY
        return number_text(value, language, TINY_DECIMALS if is_tiny else DECIMALS)
    return str(value)


def first_few(items: list[Any], count: int = 8) -> list[Any]:
    if len(items) <= count:
        return items
    return [*items[:count], Message("and {count} more", count=len(items) - count)]


@cache
def catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    return json.loads((resources.files("zonify.text") / f"locales/{language}.json").read_bytes())


def _fill(template: str, values: dict[str, Any], language: str) -> str:
    # Not str.format: templates also come from project files, and must not reach attributes.
    return PLACEHOLDER.sub(lambda hit: translate(values.get(hit[1], hit[0]), language), template)


def number_text(value: Any, language: str, decimals: int) -> str:
    """With the language's marks, and with no zeros at the end."""
    whole = isinstance(value, Integral)
    text = f"{value:,}" if whole else f"{float(value):,.{decimals}f}".rstrip("0").rstrip(".")
    return text.translate(str.maketrans(",.", "".join(NUMBER_MARKS[language])))
