"""Addresses, and how they were placed, in words."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from zonify.city.addresses import Addresses, Doubt, How
from zonify.settings.setting import settings_in
from zonify.text.messages import Message

HOW_WORDS = {
    How.COORDINATES: Message("by its coordinates"),
    How.KNOWN_ADDRESS: Message("at a known address"),
    How.RANGE: Message("by the street's range of numbers"),
    How.NEIGHBOURS: Message("between its neighbours"),
    How.CORNER: Message("by its distance from the corner"),
    How.NEAREST_NUMBER: Message("beside the nearest known number"),
    How.STREET_ONLY: Message("by its street alone"),
    How.NO_ADDRESS: Message("no address"),
    How.NO_SUCH_STREET: Message("no such street on the map"),
    How.NO_SUCH_NUMBER: Message("number not on the map, and street not wholly served"),
    How.SEVERAL_STREETS: Message("several streets fit; add the village, or the whole name"),
    How.OUTSIDE: Message("outside the service area"),
}
DOUBT_WORDS = {
    Doubt.NEAR_NAME: Message("the street's name only nearly matches"),
    Doubt.NAMESAKE: Message("it may be on another street of that name"),
    Doubt.ROUGH_PLACE: Message("its place on the street is a guess"),
    Doubt.OFF_STREET: Message(
        "no served street of that name is at its point, so it has the nearest one's zone"
    ),
    Doubt.FLAT_FIRST: Message("its first number was taken for the house, and may be the flat"),
}
COLUMN_ROLES = ("address", "street", "number", "town", "households", "note", "x", "y")


def doubts_in_words(doubts: int) -> list[Message]:
    return [words for doubt, words in DOUBT_WORDS.items() if doubts & doubt]


def counts_by_how(addresses: Addresses) -> dict[How, int]:
    counts = {how: int((addresses.how == how).sum()) for how in How}
    return {how: count for how, count in counts.items() if count}


def describe_addresses(addresses: Addresses) -> Iterator[Message]:
    yield Message(
        "Addresses from {source}: {placed} of {count} placed, with {households} households.",
        source=f"“{addresses.file.name}”" if addresses.file else Message("the map"),
        placed=addresses.placed,
        count=addresses.count,
        households=round(addresses.households),
    )
    if columns := addresses.columns:
        read = [
            Message("{label}: {value}", label=declared.label, value=f"“{header}”")
            for role, declared in settings_in(columns).items()
            if role in COLUMN_ROLES and (header := getattr(columns, role))
        ]
        yield Message("Columns read: {columns}.", columns=read or Message("their shapes"))
    ways = [
        Message("{count} {how}", count=count, how=HOW_WORDS[how])
        for how, count in counts_by_how(addresses).items()
        if how < How.NO_ADDRESS
    ]
    yield Message("Placed: {ways}.", ways=ways)


def runs_of_numbers(own: set[int], labels: dict[int, str]) -> list[str]:
    """Such as "1–45 odd", or "1–46" for both sides. `labels` has all the street's numbers, and no
    run passes over one that is not among its `own`."""

    def runs(values: Iterable[int], side: Message | None) -> Iterator[str]:
        for is_own, run in groupby(sorted(values), own.__contains__):
            first, *rest = (labels[value] for value in run)
            span = f"{first}–{rest[-1]}" if rest else first
            if is_own:
                yield Message("{span} {side}", span=span, side=side) if rest and side else span

    sides = ((1, Message("odd")), (0, Message("even")))
    by_side = [
        run for odd, side in sides for run in runs((v for v in labels if v % 2 == odd), side)
    ]
    together = list(runs(labels, None))
    return together if len(together) < len(by_side) else by_side
