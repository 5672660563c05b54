"""Cut a text into its words, and tell what each is in one language."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from zonify.schedule.hours import split_at_hours
from zonify.schedule.languages import (
    SHORTEST_NAME,
    Token,
    atoms_of,
    day_names,
    lexicon,
    phrase_of,
    plain,
)
from zonify.schedule.model import WEEK
from zonify.schedule.vocabulary import Kind

LONGEST_PHRASE = 5  # In words, numbers and marks.
LONGEST_NUMBER = 7  # In digits, as in 1234567.
SUNDAY = 6
JOINS = (Kind.AND, Kind.THROUGH)


def kinds_of(tokens: Sequence[Token]) -> str:
    return "".join(token.kind for token in tokens)


def tokens_of(text: str, language: str, has_days: bool = True) -> list[Token]:
    """A cell of weeks or of shifts has no days, so its letters are only names."""
    before, hours, after = split_at_hours(text)
    if hours:
        found = [*_words(before, language, has_days), Token(Kind.HOURS, hours)]
        found += _words(after, language, has_days)
    else:
        found = list(_words(text, language, has_days))
    if found and found[-1].kind == Kind.FILLER:  # It leads to nothing, so it is something else.
        found[-1] = _other(found[-1].written)
    found = [token for token in found if token.kind != Kind.FILLER]
    return [token for at in range(len(found)) if (token := _in_context(found, at))]


def names_a_day(text: str, languages: Sequence[str], shortest: int = SHORTEST_NAME) -> bool:
    """A quick look, for finding the column of days. It does not say that the text is understood."""
    atoms = phrase_of(text)
    phrases = {atoms[at : at + n] for at in range(len(atoms)) for n in range(1, LONGEST_PHRASE)}
    for language in languages:
        known = lexicon(language)
        names = ["".join(each) for each in phrases if each in known and known[each].kind in "DSE"]
        if any(len(name) >= shortest or not name.isascii() for name in names):
            return True
        if shortest == 1 and len(atoms) == 1 and _run_of_days(atoms[0], language):
            return True
    return "ª" in text and any(each in day_names("pt") for each in phrases if each[0].isdecimal())


def in_week_order(options: Sequence[Sequence[int]]) -> list[tuple[int, ...]]:
    """The ways of choosing one day of each, so that they follow on from Monday or from Sunday."""
    if not 0 < len(options) <= WEEK:
        return []
    ways = [
        (days, [-1, *days[1:]] if days[0] == SUNDAY else list(days)) for days in product(*options)
    ]
    return [
        days for days, order in ways if order == sorted(set(order)) and len(set(days)) == len(days)
    ]


def _words(text: str, language: str, has_days: bool) -> Iterator[Token]:
    written, known = atoms_of(text), lexicon(language)
    atoms, at = tuple(map(plain, written)), 0
    while at < len(atoms):
        ends = range(min(len(atoms), at + LONGEST_PHRASE), at, -1)
        end = next((end for end in ends if atoms[at:end] in known), at + 1)
        word = "".join(written[at:end])
        token = known.get(atoms[at:end])
        if token and (has_days or token.kind != Kind.DAY):
            yield token._replace(written=word)
        else:
            yield from (has_days and _run_of_days(atoms[at], language)) or [_other(word)]
        at = end


def _other(word: str) -> Token:
    if word.isdecimal() and len(word) <= LONGEST_NUMBER:
        return Token(Kind.NUMBER, int(word), word)
    return Token(Kind.LABEL if re.fullmatch("[A-Za-z]", word) else Kind.UNKNOWN, plain(word), word)


def _run_of_days(word: str, language: str) -> list[Token]:
    """Such as MWF, TTh or LuMiVi. The days must be in order, or many a word would do."""
    names = day_names(language)
    run: list[Token] = []
    while word and len(run) < WEEK:
        name = next((word[:n] for n in range(len(word), 0, -1) if (word[:n],) in names), "")
        if not name:
            return []
        run.append(Token(Kind.DAY, names[name,], name))
        word = word.removeprefix(name)
    return run if run and not word and in_week_order([token.value for token in run]) else []


def _in_context(tokens: list[Token], at: int) -> Token | None:
    """A letter may be a day, a joining word or a name: "Lunes A", "lunes a viernes", "week F"."""
    token = tokens[at]
    if not re.fullmatch("[A-Za-zÀà]", token.written):
        return token
    before, after = kinds_of(tokens[:at]), kinds_of(tokens[at + 1 :])
    if before.endswith((Kind.WEEK_WORD, Kind.SHIFT_WORD)):
        return _other(token.written)
    if (
        token.kind in JOINS
        and after.startswith((Kind.SHIFT, Kind.HOURS))
        and token.written.islower()
    ):
        return token if before.endswith((Kind.SHIFT, Kind.HOURS)) else None  # As in "à noite".
    if token.kind in JOINS:
        joins = re.search("[DSEnol,-]$", before) and re.match("-?[DSnoly]", after)
        return token if joins else _other(token.written)
    follows_name = any(
        each.kind == Kind.DAY and len(each.written) >= SHORTEST_NAME for each in tokens[:at]
    )
    return _other(token.written) if follows_name else token
