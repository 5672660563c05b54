"""How many of each district's zones get each of its rounds, so that the fewest trucks will do."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Ints
from zonify.numeric.mip import Program, minimise
from zonify.schedule.model import Schedule
from zonify.week.fewest import MOST_DUTIES, MOST_NODES, fullest_duties


class RoundShares(NamedTuple):
    zones: list[Ints]  # By district, and by its rounds.
    trucks: int


def shared_among_rounds(weeks: Sequence[Sequence[Schedule]], zones: Ints) -> RoundShares:
    """Of the ways with the fewest trucks, it is one whose rounds are about equal.

    Variables: the zones of each district's rounds, the trucks of each duty (see fewest.py), and
    the zones of each district's largest round.
    """
    rounds = list(dict.fromkeys(each for week in weeks for each in week))
    every = frozenset(range(len(rounds)))
    fits = [frozenset(n for n in every if not one.clashes_with(rounds[n])) for one in rounds]
    duties = [*islice(fullest_duties(fits, every), MOST_DUTIES), *(frozenset([n]) for n in every)]
    district = np.repeat(np.arange(len(weeks)), list(map(len, weeks)))
    round_of = np.array([rounds.index(each) for week in weeks for each in week])
    of_district = district == np.arange(len(weeks))[:, None]
    of_round = round_of == np.arange(len(rounds))[:, None]
    does = np.array([[n in duty for duty in duties] for n in range(len(rounds))], float)
    pairs, districts = len(district), len(weeks)
    all_are_dated = [of_district, np.zeros((districts, len(duties) + districts))]
    all_have_trucks = [of_round, -does, np.zeros((len(rounds), districts))]
    none_is_larger = [np.eye(pairs), np.zeros((pairs, len(duties))), -1.0 * of_district.T]
    evenness = 1 / (zones.sum() + 1)  # All of it together counts for less than one truck.
    cost = np.repeat([0, 1, evenness], [pairs, len(duties), districts])
    at_most_none = np.zeros(len(rounds) + pairs)
    program = Program(
        cost=cost,
        matrix=np.vstack(list(map(np.hstack, (all_are_dated, all_have_trucks, none_is_larger)))),
        low=np.append(zones, at_most_none - np.inf),
        high=np.append(zones, at_most_none),
        ceiling=np.full(len(cost), np.inf),
        whole=np.ones(len(cost), bool),
    )
    values = minimise(program, {"limits/nodes": MOST_NODES}).values
    assert values is not None  # A truck for each zone always does.
    counts = values.round().astype(np.int64)
    shares = [counts[:pairs][own] for own in of_district]
    return RoundShares(shares, int(counts[pairs : pairs + len(duties)].sum()))
