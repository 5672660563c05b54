"""A zone's tasks as a problem whose costs are time, and what makes a route easy to follow."""

import numpy as np

from zonify.city.model import Streets
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, components, sums
from zonify.numeric.half_edges import street_of, twin
from zonify.routes.network.graph import Network
from zonify.routes.search.patch import Patch
from zonify.routes.search.problem import TourProblem
from zonify.routes.search.tasks import Tasks, Ways
from zonify.routes.tuning import TUNING
from zonify.settings.routes import RouteSettings
from zonify.support.road_kinds import AVENUE_KINDS

MAIN_ROAD = -1


def neighbourhoods(streets: Streets) -> Ints:
    """Number the groups of side streets that hang together without touching a main road."""
    is_main, count = streets.of_kind(*AVENUE_KINDS), len(streets.ends)
    street, junction = np.repeat(np.arange(count), 2), streets.ends.ravel()
    inner = ~np.isin(junction, streets.ends[is_main])
    group = components(count + len(streets.degree), street[inner], count + junction[inner])
    return np.where(is_main, MAIN_ROAD, group[:count])


class Preferences:
    def __init__(self, streets: Streets, network: Network, route_settings: RouteSettings) -> None:
        self.streets, self.network, self.neighbourhood = streets, network, neighbourhoods(streets)
        at_main_road = np.isin(streets.ends, streets.ends[self.neighbourhood == MAIN_ROAD])
        entrances = sums(self.neighbourhood, at_main_road.sum(axis=1), len(streets.ends))
        # An estate with two entrances is a place of its own; a piece of a grid hardly is.
        self.entering_s = TUNING.neighbourhood_s / entrances.clip(1)
        # Between stops, a truck does little but drive.
        self.pause_s = TUNING.pause_s * (route_settings.visit == "streets")

    def outward_s(self, states: Ints) -> Floats:
        """After turning round in the middle of a street, a truck is surely on its way back."""
        is_from_a_dead_end = self.streets.degree[self.network.tail[states]] == 1
        return TUNING.outward_s * np.where(self.network.from_m[states], 2, is_from_a_dead_end)

    def problem(self, tasks: Tasks, patch: Patch, ways: Ways) -> TourProblem:
        streets, network = self.streets, self.network
        arc, gap = network.arc[ways.state], patch.gaps(ways.state, self.pause_s)
        area = self.neighbourhood[street_of(arc)]
        outward_s = self.outward_s(ways.state)
        entering_s = np.where(area == MAIN_ROAD, 0, self.entering_s[area])
        for row, own_area in zip(gap, area.tolist(), strict=True):
            row += entering_s * (area != own_area) + outward_s
        metres = (network.to_m - network.from_m)[ways.state].round().tolist()
        passes = list(enumerate(zip(ways.task.tolist(), arc.tolist(), metres, strict=True)))
        first_way = {each: way for way, each in reversed(passes)}
        middle_m = (tasks.stretches.from_m + tasks.stretches.to_m) / 2
        return TourProblem(
            gap=gap,
            own=network.seconds[ways.state],
            task=ways.task,
            opposite=np.array(
                [first_way.get((task, twin(a), m), way) for way, (task, a, m) in passes]
            ),
            load=tasks.load,
            place=lines.places_and_courses(streets.lines, tasks.street, middle_m)[0],
        )
