"""The words of a route's steps."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import street_of, twin
from zonify.outline.compass import COMPASS
from zonify.routes.course import NO_TIP, Course, Side
from zonify.routes.network.turns import TURN, Turn, turns_of
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message

SHORT_M = 30.0  # Junctions nearer than this, as on the two sides of a median, count as one.
SHARP = np.radians(120)
BEARING = np.radians(12)  # At a fork, a way that is this much to one side of another is named so.
UNNAMED = Message("an unnamed street")


def rounded_metres(metres: float) -> int:
    return 10 * max(1, round(metres / 10))


def tip_visit(route_settings: RouteSettings, tip: int, is_last: bool) -> Message:
    if len(route_settings.tips) > 1:
        return Message("Empty the truck at tip {number}.", number=str(tip + 1))
    if tip != NO_TIP:
        return Message("Empty the truck at the tip.")
    if route_settings.depot:
        last = Message("Empty the truck at the depot, and finish.")
        return last if is_last else Message("Empty the truck at the depot.")
    if is_last:
        return Message("Finish where the route began.")
    return Message("The truck is full: empty it, and come back here.")


class Phrases:
    def __init__(
        self, city: City, course: Course, route_settings: RouteSettings, turn: Ints
    ) -> None:
        """`turn` is the turn into each position."""
        self.city, self.streets, self.course, self.route_settings = (
            city,
            city.streets,
            course,
            route_settings,
        )
        self.turn, self.turns, self.arcs = turn, turns_of(city), course.arcs
        self.street = street_of(course.arcs)
        self.head = city.streets.ends.ravel()[twin(course.arcs)]
        self.fresh_starts = {
            0,
            *(course.trip_ends.tolist() if route_settings.has_facilities else ()),
        }

    def of_run(self, spells: list[slice]) -> Message:
        first, end = spells[0].start, spells[-1].stop
        if self.streets.roundabout[self.street[first]] and self._leaves_roundabout(end):
            text = self._roundabout(first, end)
        else:
            task, *more = (self._spell(spell.start, spell.stop) for spell in spells)
            for later in more:
                task = Message("{task}; then {later}", task=task, later=later)
            text = Message("{turn}: {task}.", turn=self._turn_into(first), task=task)
        for stops in self._stops(first, end):
            text = Message("{step} {stops}", step=text, stops=stops)
        return text

    def _spell(self, first: int, end: int) -> Message:
        task, goal = self._task(first, end), self._goal(first, end)
        return Message("{task}, {goal}", task=task, goal=goal) if goal else task

    def _name(self, position: int) -> str:
        return self.city.names[self.streets.name[self.street[position]]]

    def _said(self, position: int) -> str:
        if self.streets.roundabout[self.street[position]]:
            return Message("the roundabout")
        return self._name(position) or UNNAMED

    def _turn_into(self, position: int) -> Message:
        street, turn = self._said(position), self.turn[position]
        if position in self.fresh_starts:
            return self._setting_off(position)
        before, arc = self.arcs[position - 1 : position], self.arcs[position : position + 1]
        if self.streets.roundabout[self.street[position - 1]]:
            return Message("Leave by {street}", street=street)
        if arc == twin(before):
            return Message("Turn round on {street}", street=street)
        angle = float(self.turns.angles(before, arc)[0])
        if turn == Turn.STRAIGHT:
            return self._ahead(position, angle)
        if abs(angle) > SHARP:
            left = Message("Sharp left into {street}", street=street)
            return left if angle > 0 else Message("Sharp right into {street}", street=street)
        left = Message("Left into {street}", street=street)
        return left if angle > 0 else Message("Right into {street}", street=street)

    def _ahead(self, position: int, angle: float) -> Message:
        street, arc = self._said(position), self.arcs[position]
        exits = self.turns.exits.row(self.head[position - 1])
        others = self.turns.angles(np.full(len(exits), self.arcs[position - 1]), exits)
        rivals = others[(exits != arc) & (np.abs(others) <= TURN)]
        if len(rivals) and abs(angle) > BEARING:
            left = Message("Bear left into {street}", street=street)
            is_left = angle > rivals[np.abs(rivals).argmin()]
            return left if is_left else Message("Bear right into {street}", street=street)
        if self._name(position) == self._name(position - 1):
            return Message("Keep on {street}", street=street)
        return Message("Straight on into {street}", street=street)

    def _setting_off(self, position: int) -> Message:
        arc = self.arcs[position]
        eighth = round(float(self.turns.heading[arc]) / (2 * np.pi) * len(COMPASS)) % len(COMPASS)
        values = {"street": self._said(position), "heading": COMPASS[eighth]}
        if corner := self._crossing(int(self.streets.ends.ravel()[arc]), self._name(position)):
            return Message("From {corner}, go {heading} on {street}", corner=corner, **values)
        return Message("Go {heading} on {street}", **values)

    def _task(self, first: int, end: int) -> Message:
        blocks = self._blocks(first, end)
        side = int(np.bitwise_or.reduce(self.course.side[first:end]))
        if self.route_settings.visit == "stops":
            return Message("drive {blocks}", blocks=blocks)
        if not side:
            return Message("drive {blocks} without collecting", blocks=blocks)
        usual = {"right-side": Side.RIGHT, "left-side": Side.LEFT}.get(
            self.route_settings.collect, Side.BOTH
        )
        if side == usual:
            return Message("collect {blocks}", blocks=blocks)
        if side == Side.BOTH:
            return Message("collect {blocks} on both sides", blocks=blocks)
        right = Message("collect {blocks} on the right only", blocks=blocks)
        return (
            right
            if side == Side.RIGHT
            else Message("collect {blocks} on the left only", blocks=blocks)
        )

    def _blocks(self, first: int, end: int) -> Message:
        """A block ends at each junction with another street. The step's end is one too."""
        ends_block = self.streets.degree[self.head[first:end]] > 2
        ends_block[-1] = True
        reached_m = np.cumsum(self.streets.length[self.street[first:end]])[ends_block]
        count = int((np.diff(reached_m, prepend=0) >= SHORT_M).sum())
        if not count:
            return Message("{metres} m", metres=rounded_metres(reached_m[-1]))
        return Message("1 block") if count == 1 else Message("{count} blocks", count=count)

    def _goal(self, first: int, end: int) -> Message | None:
        own, junction = self._name(first), int(self.head[end - 1])
        goes_on = end < len(self.arcs) and end not in self.fresh_starts
        if goes_on and self.streets.roundabout[self.street[end]]:
            return Message("to the roundabout")
        if self.streets.degree[junction] == 1:
            return Message("to its end")
        onward = self._name(end) if goes_on and self._name(end) != own else ""
        if name := onward or self._crossing(junction, own):
            return Message("to {street}", street=name)
        return None

    def _crossing(self, junction: int, own: str) -> str:
        names = self.streets.name[street_of(self.turns.leaving.row(junction))]
        return next((self.city.names[n] for n in names if n and self.city.names[n] != own), "")

    def _leaves_roundabout(self, end: int) -> bool:
        return end < len(self.arcs) and not self.streets.roundabout[self.street[end]]

    def _roundabout(self, first: int, end: int) -> Message:
        exits = self.turns.exits.take(self.head[first:end])
        leaves = ~self.streets.roundabout[street_of(exits.items)]
        values = {"number": max(1, len(np.unique(exits.owners[leaves]))), "street": self._said(end)}
        if self.course.side[first:end].any() and self.route_settings.visit == "streets":
            return Message("Collect round the roundabout, to exit {number}: {street}.", **values)
        return Message("At the roundabout, take exit {number}: {street}.", **values)

    def _stops(self, first: int, end: int) -> Iterator[Message]:
        """In their order, so a side may be named more than once."""
        course, stops = self.course, self.city.waste.stops
        visits = np.flatnonzero((course.stop_at >= first) & (course.stop_at < end)).tolist()
        for side, group in groupby(visits, course.stop_side.__getitem__):
            assert stops
            ids = [stops.ids[course.stops[visit]] for visit in group]
            right = Message("Stop on the right: {ids}.", ids=ids)
            yield right if side == Side.RIGHT else Message("Stop on the left: {ids}.", ids=ids)
