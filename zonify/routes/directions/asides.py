"""What a step says beside its way: dead ends, stops, and places to take care."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import forward, street_of, twin
from zonify.routes.course import Side
from zonify.routes.directions.bearings import Bearings
from zonify.routes.directions.runs import Run
from zonify.routes.network.dead_ends import AT_THE_MOUTH
from zonify.routes.network.limit_words import doubts_on
from zonify.routes.network.roads import Roads
from zonify.routes.trace import Trace
from zonify.text.messages import Message

UNNAMED = Message("an unnamed street")
STOP_WORDS: dict[int, Message] = {
    Side.RIGHT: Message("Stop on the right: {ids}."),
    Side.LEFT: Message("Stop on the left: {ids}."),
    Side.BOTH: Message("Fetch on foot: {ids}."),
}
AHEAD, BEHIND = np.radians(30), np.radians(150)


def rounded_metres(metres: float) -> int:
    return 10 * max(1, round(metres / 10))


class Asides:
    def __init__(self, trace: Trace, roads: Roads, bearings: Bearings) -> None:
        self.city, self.course, self.roads = trace.city, trace.course, roads
        self.streets, self.turns, self.arcs = trace.city.streets, bearings.turns, trace.course.arcs
        self.head = self.streets.head[self.arcs]
        self.is_in_doubt = roads.unsure[street_of(self.arcs)] | roads.doubtful[self.arcs].any(
            axis=1
        )

    def of(self, run: Run, first: int, end: int) -> Iterator[Message]:
        """The positions may take in a roundabout before the run, and an idle way back after it."""
        if trips := self._side_trips(run):
            yield Message(
                "On the way, collect {streets}, and come back.",
                "On the way, collect each dead end and come back: {streets}.",
                streets=trips,
                count=len(trips),
            )
        if on_foot := self._on_foot(run, first, end):
            yield Message(
                "Do not drive in, but collect from the mouth: {streets}.", streets=on_foot
            )
        yield from self._stops(first, end)
        if self.is_in_doubt[first:end].any():
            yield Message(
                "Take care: {streets}.",
                streets=doubts_on(self.city, self.roads, self.arcs[first:end]),
            )

    def fetched_in(self, positions: slice) -> list[str]:
        """The names of the dead ends that are collected from their mouths."""
        streets = self.course.fetched[self._fetches(positions.start, positions.stop)]
        return list(dict.fromkeys(self.city.names[name] for name in self.streets.name[streets]))

    def _fetches(self, first: int, end: int) -> Ints:
        return np.flatnonzero((self.course.fetched_at >= first) & (self.course.fetched_at < end))

    def _name(self, street: int) -> str:
        return self.city.names[self.streets.name[street]] or UNNAMED

    def _side_trips(self, run: Run) -> list[Message]:
        """A dead end that its name does not single out is also placed by its distance."""
        met = self.turns.leaving.take(self.head[list(run.positions)]).items
        namesakes = Counter(self.streets.name[street_of(met)].tolist())
        found = []
        for first, _ in run.side_trips:
            driven = [position for position in run.positions if position < first]
            angle = self.turns.angles(self.arcs[driven[-1:]], self.arcs[first : first + 1])[0]
            where, street = (
                Message("left") if angle > 0 else Message("right"),
                street_of(self.arcs[first]),
            )
            if not self.streets.name[street] or namesakes[self.streets.name[street]] > 1:
                where = _placed(where, self.course.driven_m[driven].sum())
            found.append(Message("{street} ({what})", street=self._name(street), what=where))
        return found

    def _on_foot(self, run: Run, first: int, end: int) -> list[str]:
        """Each dead end by its first street, with its place; and then any other names beyond."""
        course, placed, beyond = self.course, [], []
        for fetch in self._fetches(first, end).tolist():
            street, position = int(course.fetched[fetch]), int(course.fetched_at[fetch])
            if self.roads.mouths.way_out[street] != AT_THE_MOUTH:
                beyond.append(self._name(street))
                continue
            mouth, arc = self.roads.mouths.junction[street], self.arcs[position]
            is_ahead = self.roads.ends.ravel()[twin(arc)] == mouth
            heading = self.turns.heading[twin(arc)] + np.pi if is_ahead else self.turns.heading[arc]
            inward = forward(street) + int(self.roads.ends[street, 0] != mouth)
            angle = (self.turns.heading[inward] - heading + np.pi) % (2 * np.pi) - np.pi
            metres = course.driven_m[[at for at in run.positions if at < position + is_ahead]].sum()
            placed.append((metres, self._name(street), _placed(_side_at(angle), metres)))
        names = {name for _, name, _ in placed}
        return [
            *(
                Message("{street} ({what})", street=name, what=where)
                for _, name, where in sorted(placed)
            ),
            *(name for name in dict.fromkeys(beyond) if name not in names),
        ]

    def _stops(self, first: int, end: int) -> Iterator[Message]:
        """In their order, so a side may be named more than once."""
        course, stops = self.course, self.city.waste.stops
        visits = np.flatnonzero((course.stop_at >= first) & (course.stop_at < end)).tolist()
        for side, group in groupby(visits, course.stop_side.__getitem__):
            assert stops
            yield STOP_WORDS[side].with_values(
                ids=[stops.ids[course.stops[visit]] for visit in group]
            )


def _side_at(angle: float) -> Message:
    if abs(angle) < AHEAD:
        return Message("ahead")
    if abs(angle) > BEHIND:
        return Message("behind you")
    return Message("left") if angle > 0 else Message("right")


def _placed(side: Message, metres: float) -> Message:
    if not metres:
        return Message("{side}, at the start", side=side)
    return Message("{side}, after {metres} m", side=side, metres=rounded_metres(metres))
