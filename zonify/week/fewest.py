"""The fewest trucks that can serve zones on their days.

A duty is a set of rounds that one truck can do together. An integer program says how many trucks
have each duty. The busiest day is not enough to go by: Mon+Tue, Tue+Wed and Mon+Wed need three.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice

import numpy as np

from zonify.numeric.mip import Program, minimise
from zonify.schedule.model import Schedule

# Every set of days together makes 877. Beyond these limits, the answer may be a truck too many.
MOST_DUTIES, MOST_NODES = 3000, 2000
Duty = frozenset[int]  # Positions among the rounds.


def fewest_trucks(schedules: Sequence[Schedule]) -> int:
    """For the zones whose days are known."""
    return _fewest(frozenset(Counter(each for each in schedules if each.days).items()))


@lru_cache(maxsize=256)
def _fewest(counts: frozenset[tuple[Schedule, int]]) -> int:
    schedules = [schedule for schedule, count in counts for _ in range(count)]
    return max(on_fewest_trucks(schedules, [0] * len(schedules)), default=0)


def on_fewest_trucks(schedules: Sequence[Schedule], kept: Sequence[int]) -> list[int]:
    """A truck for each zone with days, however unequal their weeks. In `kept`, 0 is none yet."""
    waiting: dict[Schedule, list[int]] = {}
    booked: list[set[Schedule]] = [set() for _ in range(max(kept, default=0))]
    for zone, (schedule, truck) in enumerate(zip(schedules, kept, strict=True)):
        if truck:
            booked[truck - 1].add(schedule)
        elif schedule.days:
            waiting.setdefault(schedule, []).append(zone)
    trucks = list(kept)
    # Rounds that never meet, such as Monday's and Tuesday's, can all use the same trucks.
    for rounds in _groups(list(waiting)):
        free = [
            frozenset(n for n, each in enumerate(rounds) if not any(map(each.clashes_with, own)))
            for own in booked
        ]
        duties = _duties_of_trucks(rounds, [len(waiting[each]) for each in rounds], free)
        for truck, duty in enumerate(duties, 1):
            for zones in filter(None, (waiting[rounds[position]] for position in duty)):
                trucks[zones.pop()] = truck
    return trucks


def _groups(rounds: list[Schedule]) -> Iterator[list[Schedule]]:
    """Those that are linked by clashes."""
    while rounds:
        group = [rounds.pop()]
        for member in group:
            group += [each for each in rounds if member.clashes_with(each)]
            rounds = [each for each in rounds if each not in group]
        yield group


def _duties_of_trucks(rounds: list[Schedule], zones: list[int], free: list[Duty]) -> list[Duty]:
    """For the trucks in use, which are `free` for some rounds, and then for those to be added."""
    every = frozenset(range(len(rounds)))
    fits = [frozenset(n for n in every if not one.clashes_with(rounds[n])) for one in rounds]
    simple = _first_fit(fits, zones, free)
    if len(simple) == len(free) or (not free and not any(fits)):
        return simple
    # Trucks that are free for the same rounds are alike. The last kind is a truck that is added.
    kinds = [*Counter(free).items(), (every, len(simple) - len(free))]
    columns = [
        (kind, duty)
        for kind, (allowed, _) in enumerate(kinds)
        for duty in dict.fromkeys(
            (
                *islice(fullest_duties(fits, allowed), MOST_DUTIES // len(kinds)),
                *(duty for duty in simple if duty <= allowed),
            )
        )
    ]
    counts = _counts(columns, zones, [trucks for _, trucks in kinds])
    if counts is None:
        return simple
    chosen: list[list[Duty]] = [[] for _ in kinds]
    for (kind, duty), count in zip(columns, counts, strict=True):
        chosen[kind] += [duty] * count
    of_kind = {allowed: iter(own) for (allowed, _), own in zip(kinds[:-1], chosen, strict=False)}
    return [next(of_kind[allowed], frozenset()) for allowed in free] + chosen[-1]


def _first_fit(fits: list[Duty], zones: list[int], free: list[Duty]) -> list[Duty]:
    """Each truck in turn takes what it can, and first the rounds that clash with most."""
    left, order = list(zones), sorted(range(len(fits)), key=lambda position: len(fits[position]))
    duties: list[Duty] = []
    while any(left) or len(duties) < len(free):
        allowed = free[len(duties)] if len(duties) < len(free) else frozenset(order)
        duty: Duty = frozenset()
        for position in order:
            if left[position] and position in allowed and duty <= fits[position]:
                duty |= {position}
                left[position] -= 1
        duties.append(duty)
    return duties


def fullest_duties(
    fits: list[Duty], allowed: Duty, duty: Duty = frozenset(), tried: Duty = frozenset()
) -> Iterator[Duty]:
    """Those to which no allowed round can be added, by Bron and Kerbosch's method."""
    if not allowed and not tried:
        yield duty
    if not allowed:
        return
    pivot = max(allowed | tried, key=lambda position: len(allowed & fits[position]))
    for position in allowed - fits[pivot]:
        own = fits[position]
        yield from fullest_duties(fits, allowed & own, duty | {position}, tried & own)
        allowed, tried = allowed - {position}, tried | {position}


def _counts(
    columns: list[tuple[int, Duty]], zones: list[int], trucks: list[int]
) -> list[int] | None:
    """How many trucks of each kind have each duty. `trucks` is the most of each kind."""
    matrix = np.zeros((len(zones) + len(trucks), len(columns)))
    for column, (kind, duty) in enumerate(columns):
        matrix[[*duty, len(zones) + kind], column] = 1
    program = Program(
        cost=matrix[-1],
        matrix=matrix,
        low=np.array(zones + [0] * len(trucks), float),
        high=np.array([np.inf] * len(zones) + trucks),
        ceiling=np.full(len(columns), np.inf),
        whole=np.ones(len(columns), bool),
    )
    values = minimise(program, {"limits/nodes": MOST_NODES}).values
    return None if values is None else values.round().astype(int).tolist()
