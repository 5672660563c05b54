"""What each word means in a language. The names of days are CLDR's, and are loaded when needed."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from zonify.schedule import vocabulary
from zonify.schedule.model import LONGEST_CYCLE, WEEK
from zonify.schedule.vocabulary import Kind, listed

MAIN_LANGUAGES = tuple(vocabulary.JOINING)
# Each takes 10 ms to load, so these are tried only if the main ones fail, and only by script.
IN_LATIN_SCRIPT = (
    "af az bs cs cy da et eu fi fil ga gl hr hu id is lb lt lv ms mt nb pl ro sk sl sq sr_Latn "
    "sv sw tr uz vi"
)
IN_OTHER_SCRIPTS = (
    "am ar be bg bn el fa he hi hy ja ka kk km ko mk mn ne ru sr ta th uk ur zh zh_Hant"
)
SHORTEST_NAME = 3  # One or two letters are a day only if the rest of their column agrees.
DASHES = "-–—\N{MINUS SIGN}\N{HYPHEN}\N{NON-BREAKING HYPHEN}"
KIND_OF_MARKS = {
    DASHES: Kind.DASH,
    "~〜": Kind.THROUGH,
    ",;/\\|+&、،・·": Kind.AND,
    "()[]": Kind.BRACKET,
}
SILENT_MARKS = ".'\"_:@\N{RIGHT SINGLE QUOTATION MARK}"
MARKS = re.escape("".join(KIND_OF_MARKS) + SILENT_MARKS + "!?#*=<>")
ATOM = re.compile(rf"\d+|[^\s\d{MARKS}]+|\S")
DOTLESS_I = "\N{LATIN SMALL LETTER DOTLESS I}"
# The end of "segunda-feira" says nothing, and "MondayA" is two words.
GAPS = re.compile(r"(?i:[\s-]*feiras?\b)|(?<=[a-z]{2})(?=[AB]\b)")
Phrase = tuple[str, ...]


class Token(NamedTuple):
    kind: Kind
    value: Any = None  # For a day: those that it may be.
    written: str = ""


def plain(text: str) -> str:
    """Without case or accents. Turkish has an i with no dot."""
    letters = unicodedata.normalize(
        "NFKD", text.replace("°", "º").casefold().replace(DOTLESS_I, "i")
    )
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def atoms_of(text: str) -> list[str]:
    """Words, numbers and marks, as they were written."""
    return [atom for atom in ATOM.findall(GAPS.sub(" ", text)) if atom not in SILENT_MARKS]


def phrase_of(text: str) -> Phrase:
    return tuple(map(plain, atoms_of(text)))


def other_languages(texts: Iterable[str]) -> list[str]:
    """Those that are written in the script of these texts."""
    letters = {letter for text in texts for letter in plain(text) if letter.isalpha()}
    is_latin = {unicodedata.name(letter, "").startswith("LATIN") for letter in letters}
    return IN_OTHER_SCRIPTS.split() * (False in is_latin) + IN_LATIN_SCRIPT.split() * (
        True in is_latin
    )


@cache
def day_names(language: str) -> dict[Phrase, tuple[int, ...]]:
    """Each name, and the days that it may be."""
    found: dict[Phrase, set[int]] = {}
    for name, day in _spellings(language):
        found.setdefault(phrase_of(name), set()).add(day)
    more = vocabulary.MORE_DAY_NAMES.get(language, {})
    return {name: tuple(sorted(days)) for name, days in found.items()} | {
        phrase_of(name): days for name, days in more.items()
    }


@cache
def lexicon(language: str) -> dict[Phrase, Token]:
    names = {name: Token(Kind.DAY, days) for name, days in day_names(language).items()}
    return _common_words() | _joining_words("en") | _joining_words(language) | names


def _locale(language: str) -> Any:
    from babel import Locale  # Most commands meet no day that needs it.

    return Locale.parse(language)


def _spellings(language: str) -> Iterator[tuple[str, int]]:
    is_main, names = language in MAIN_LANGUAGES, _locale(language).days
    for context in ("format", "stand-alone"):
        for width in ("wide", "abbreviated", "short", "narrow"):
            for day, name in names[context][width].items():
                # Initials would fit some language or other by chance, unless they are syllables.
                if width != "narrow" or is_main or unicodedata.east_asian_width(name[0]) == "W":
                    yield name, day
    for day in range(WEEK) if is_main else ():
        (name,) = atoms_of(names["format"]["wide"][day])
        yield f"{name}s", day
        yield f"{vocabulary.BEFORE_A_DAY.get(language, '')} {name}", day
        yield from ((name[:length], day) for length in range(SHORTEST_NAME, len(name)))


def _joining_words(language: str) -> dict[Phrase, Token]:
    if language not in MAIN_LANGUAGES:
        word = _locale(language).list_patterns["standard"]["2"].format("", "")
        return {phrase_of(word): Token(Kind.AND)} if phrase_of(word) else {}
    return {
        phrase_of(word): Token(kind)
        for kind, words in zip(vocabulary.JOINING_KINDS, vocabulary.JOINING[language], strict=True)
        for word in listed(words)
    }


@cache
def _common_words() -> dict[Phrase, Token]:
    numbers = range(1, LONGEST_CYCLE + 1)
    found = {mark: Token(kind) for marks, kind in KIND_OF_MARKS.items() for mark in marks}
    found |= {colour: Token(Kind.LABEL, colour) for colour in listed(vocabulary.COLOURS)}
    for (kind, value), words in vocabulary.MEANINGS.items():
        found |= dict.fromkeys(listed(words), Token(kind, value))
    for kind, words in vocabulary.COUNTED.items():
        found |= {w.replace("#", str(n)): Token(kind, n) for w in listed(words) for n in numbers}
    for word in listed(vocabulary.OUT_OF):
        found |= {
            f"{week} {word} {cycle}": Token(Kind.WEEK_OF_CYCLE, (week, cycle))
            for cycle in numbers
            for week in range(1, cycle + 1)
        }
    return {phrase_of(words): token for words, token in found.items()}
