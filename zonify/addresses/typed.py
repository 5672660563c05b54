"""Tell the street from the number in an address as it was typed.

"120 Calle 12" and "Calle 12 1840" cannot be told by their form, so the map's names decide.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from zonify.addresses.house_numbers import NUMBER, leading_number
from zonify.text.street_names import StreetNames, has_street_word

MOST_NUMBER_WORDS, MOST_EXTRA_WORDS, MOST_PARTS, LONGEST_ADDRESS = 3, 5, 5, 200
SIGN = re.compile(
    r"(?:#|№|\b(?:n ?[°º]|no|nro|nr|num|n[uú]mero)\b\.?|\bn[°º]|\bn\.)\s*(?=\d)", re.I
)
# What follows these words is a flat, or the cross streets.
DETAIL = re.compile(
    r" (?:apt|apartment|unit|suite|flat|floor|piso|dpto|depto|dto|apto|oficina|local|casa|whg|"
    r"entre|esq|esquina)\b.*| e/.*| \(.*",
    re.I,
)
FLAT_FIRST = re.compile(r"^(?:apt|apartment|unit|suite|flat)\.? ?\w+ (?:- )?(?=\d)", re.I)
UNSPACED_NUMBER = re.compile(r"(?<=[^\W\d]\.)(?=\d)")  # As in Lindenstr.70.
NO_NUMBER = re.compile(r",? s/n\b", re.I)
PLAIN_ADDRESS = re.compile(r"(\d+[a-z]?) (\D+)|(\D+) (\d+[a-z]?)", re.I)
TWO_NUMBERS = re.compile(r"(\d{1,3}[a-z]?) (\d{1,3})", re.I)
POSTCODE = re.compile(r"\d{4,}")


class Split(NamedTuple):
    street: str
    number: str
    rest: str = ""  # It may name the village.
    is_cut: bool = False  # Words were left off that may have been part of the street's name.


class Reading(NamedTuple):
    names: frozenset[str] = frozenset()  # The map's. There are none if no street matches.
    split: Split = Split("", "")
    is_near: bool = False
    has_rival: bool = False  # With the number at the other end, it is another street.

    @property
    def written_street(self) -> str:
        split = self.split
        return f"{split.street} {split.rest.strip(', ')}" if split.is_cut else split.street


class AddressReader:
    def __init__(self, names: Iterable[str], takes_near: bool) -> None:
        streets = StreetNames(names := list(names))
        self._whole = {name.casefold() for name in names}
        self._same = cache(lambda text: frozenset(streets.same(text)))
        self._near = cache(lambda text: frozenset(streets.near(text) or streets.mistyped(text)))
        self._takes_near = takes_near

    def whole(self, text: str) -> Reading:
        text = NO_NUMBER.sub("", FLAT_FIRST.sub("", text[:LONGEST_ADDRESS]))
        text = UNSPACED_NUMBER.sub(" ", text)
        if text.casefold() in self._whole:  # Such as 25 de Mayo.
            return Reading(self._same(text), Split(text, ""))
        return self._read(lambda: _ways_to_split(text))

    def apart(self, street: str, number: str) -> Reading:
        """From two cells. The street's may still hold the number."""
        if not (number := leading_number(SIGN.sub("", _with_dash(number)))):
            return self.whole(street)
        return self._read(lambda: [[Split(street[:LONGEST_ADDRESS], number)]])

    def _read(self, ways: Callable[[], Iterable[list[Split]]]) -> Reading:
        """Words are left off only a name that then matches exactly."""
        for is_near in (False, True) if self._takes_near else (False,):
            find, takes_cut = (
                self._near if is_near else self._same,
                self._takes_near and not is_near,
            )
            for rivals in ways():
                usable = (split for split in rivals if takes_cut or not split.is_cut)
                if found := [(names, split) for split in usable if (names := find(split.street))]:
                    names, split = found[0]
                    has_rival = any(other != names for other, _ in found)
                    return Reading(names, split, is_near or split.is_cut, has_rival)
        return Reading()


def as_written(text: str) -> Reading:
    """For a street that the map lacks. Nothing but a street and a number is taken from it."""
    found = PLAIN_ADDRESS.fullmatch(DETAIL.sub("", text.partition(",")[0]).strip())
    if not (found and has_street_word(street := found[2] or found[3])):
        return Reading()
    return Reading(frozenset([street]), Split(street, found[1] or found[4]))


def _ways_to_split(text: str) -> Iterator[list[Split]]:
    """The likeliest first. Those in one list are equally likely."""
    parts = _parts(text)
    for part, rest in parts:
        yield from _splits(part, rest)
    for part, rest in parts:
        if (plain := DETAIL.sub("", part)) != part:
            yield from _splits(plain, rest)
    for at, (part, rest) in enumerate(parts[:2]):  # The first may be the name of a house.
        if not at or has_street_word(part):
            yield [Split(DETAIL.sub("", part), "", rest)]
    for part, rest in parts[:1]:
        words = part.split()
        for count in range(1, min(MOST_EXTRA_WORDS, len(words) - 2) + 1):
            extra = " ".join(words[-count:])
            if has_street_word(words[-count]):  # Broadway Terrace is not Broadway.
                continue
            for rivals in _splits(" ".join(words[:-count]), f"{extra}, {rest}"):
                yield [each._replace(is_cut=not POSTCODE.search(extra)) for each in rivals]


def _parts(text: str) -> list[tuple[str, str]]:
    """Each part between commas, and the others. A number by itself goes with its neighbour."""
    if "," not in text and ";" not in text:
        return [(text, "")]
    parts = [part.strip() for part in re.split(r"[,;](?!\d)|(?<!\d)[,;]", text) if part.strip()]
    found = []
    for at, part in enumerate(parts[:MOST_PARTS]):
        following = parts[at + 1 : at + 2]
        is_joined = following and any(NUMBER.fullmatch(SIGN.sub("", p)) for p in (part, *following))
        if is_joined and not POSTCODE.fullmatch(following[0][1:]):
            found.append((f"{part} {following[0]}", ", ".join(parts[:at] + parts[at + 2 :])))
        found.append((part, ", ".join(parts[:at] + parts[at + 1 :])))
    return found


def _splits(text: str, rest: str) -> Iterator[list[Split]]:
    """The longest street comes first, as in 12 N Main St."""
    if (sign := SIGN.search(text)) and sign.start():
        street, after = DETAIL.sub("", text[: sign.start()].strip()), text[sign.end() :]
        number = leading_number(_with_dash(DETAIL.sub("", after)))
        yield [Split(street, number, f"{after[len(number) :]}, {rest}")]
        text = text[: sign.start()]  # It was a flat's number, if the street was not found so.
    words = SIGN.sub("", text).split()
    for count in range(1, min(MOST_NUMBER_WORDS, len(words) - 1) + 1):
        first, last = " ".join(words[:count]), _with_dash(" ".join(words[-count:]))
        ends = ((words[count:], first), (words[:-count], last))
        yield [
            Split(" ".join(street), number, rest)
            for street, number in ends
            if NUMBER.fullmatch(number)
        ]


def _with_dash(number: str) -> str:
    """Carrera 14 15 23 is 15-23."""
    parts = TWO_NUMBERS.fullmatch(number)
    return "-".join(parts.groups()) if parts else number.replace("–", "-")
