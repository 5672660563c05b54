"""The words of a route's steps."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from zonify.numeric.arrays import Floats
from zonify.numeric.half_edges import street_of, twin
from zonify.outline.compass import COMPASS, compass_word
from zonify.outline.cross_streets import RIGHT_AT_CORNER_M, CrossStreets, names_at_junctions
from zonify.routes.course import NO_TIP, Side
from zonify.routes.directions.asides import UNNAMED, Asides, rounded_metres
from zonify.routes.directions.bearings import Bearings
from zonify.routes.directions.runs import SHORT_M, Run, StepRuns, Visit
from zonify.routes.directions.spells import Spell, spells_of
from zonify.routes.network.roads import roads_for
from zonify.routes.trace import HAIR_M, Piece, Trace
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message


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
        self, trace: Trace, route_settings: RouteSettings, bearings: Bearings, visits: list[Visit]
    ) -> None:
        city, course = self.city, self.course = trace.city, trace.course
        self.trace, self.route_settings, self.bearings = trace, route_settings, bearings
        self.streets, self.turns, self.visits = city.streets, bearings.turns, set(visits)
        self.arcs, self.street, self.head = (
            course.arcs,
            street_of(course.arcs),
            city.streets.head[course.arcs],
        )
        self.fresh_starts = {
            0,
            *(course.trip_ends.tolist() if route_settings.has_facilities else ()),
        }
        self.asides = Asides(trace, roads_for(city, route_settings), bearings)
        names_at = cache(lambda: names_at_junctions(city))
        self.cross_streets = cache(
            lambda name: CrossStreets(city, names_at(), name, RIGHT_AT_CORNER_M)
        )

    def of_step(self, runs: StepRuns) -> Message:
        first, *later = self._sentences(runs)
        for sentence in later:
            first = Message("{step} {stops}", step=first, stops=sentence)
        return first

    def _sentences(self, runs: StepRuns) -> Iterator[Message]:
        roundabout, run, back = runs
        turn = self._roundabout(roundabout) if roundabout else self._turn_into(run.first)
        if roundabout and self._is_shared(roundabout):
            task = self._tasks(roundabout)
            yield Message("{turn}: {task}.", turn=Message("On the roundabout"), task=task)
        if back and Visit(run.first, back.end) in self.visits:
            yield Message("{turn}: collect it to its end, and come back.", turn=turn)
            yield from self.asides.of(run, runs.first, runs.end)
            return
        task, only_returns = self._tasks(run), bool(back and self._only_returns(run, back))
        is_dead_end = self._is_dead_end(self.trace.pieces[run.end - 1][-1])
        if only_returns and is_dead_end:
            task, back = Message("{task}, and come back", task=task), None
        yield Message("{turn}: {task}.", turn=turn, task=task)
        yield from self.asides.of(run, runs.first, run.end if back else runs.end)
        if back:
            task = Message("come back") if only_returns else self._tasks(back)
            with_care = Message("Turn round where it is safe, and {task}.", task=task)
            yield Message("Turn round, and {task}.", task=task) if is_dead_end else with_care
            yield from self.asides.of(back, back.first, back.end)

    def _only_returns(self, run: Run, back: Run) -> bool:
        course, way_back = self.course, list(back.positions)
        is_mirror = np.array_equal(twin(self.arcs[list(run.positions)][::-1]), self.arcs[way_back])
        is_as_long = abs(course.driven_m[run.first] - course.driven_m[back.end - 1]) < HAIR_M
        is_idle = not course.collects[way_back].any()
        return is_mirror and is_as_long and is_idle and not back.side_trips

    def _tasks(self, run: Run) -> Message:
        pieces = [piece for position in run.positions for piece in self.trace.pieces[position]]
        # Between stops nobody needs to be told where the collecting ends.
        spells = [Spell(0, pieces)] if self.route_settings.visit == "stops" else spells_of(pieces)
        task, *more = (self._spell(spell, run) for spell in spells)
        for later in more:
            task = Message("{task}; then {later}", task=task, later=later)
        return task

    def _spell(self, spell: Spell, run: Run) -> Message:
        first, last = spell.pieces[0], spell.pieces[-1]
        ends_at_corner = self._ends_at_corner(last, run)
        circles = self.streets.roundabout[self.street[run.first]]  # It has no blocks.
        if ends_at_corner and self._starts_at_corner(first, run) and not circles:
            task = self._task(spell.side, self._blocks(spell))
        else:
            task = self._task(
                spell.side, Message("{metres} m", metres=rounded_metres(spell.metres))
            )
        if circles and self._leaves_roundabout(run):
            number = self._exits(run.first, last.position + 1)
            is_at_exit = self._is_at_head(last) and number > self._exits(run.first, last.position)
            goal = Message("to exit {number}", number=number) if is_at_exit else None
        elif ends_at_corner:
            goal = self._goal(run.first, last.position + 1, run)
        else:
            place = self._place(last.position, self.trace.points_in(last, last)[-1])
            goal = Message("to {street}", street=place) if place else None
        return Message("{task}, {goal}", task=task, goal=goal) if goal else task

    def _starts_at_corner(self, piece: Piece, run: Run) -> bool:
        at = piece.position
        is_at_tail = piece.from_m == self.trace.start_m[at] and not self.course.from_m[at]
        return is_at_tail and (at == run.first or self.streets.degree[self.head[at - 1]] != 2)

    def _ends_at_corner(self, piece: Piece, run: Run) -> bool:
        """Where only the map's line ends there is no corner, unless the name ends too."""
        at = piece.position
        if not self._is_at_head(piece):
            return False
        turns_round = at + 1 < len(self.arcs) and self.arcs[at + 1] == twin(self.arcs[at])
        return bool(
            self.streets.degree[self.head[at]] != 2 or (at + 1 == run.end and not turns_round)
        )

    def _is_at_head(self, piece: Piece) -> bool:
        at = piece.position
        is_driven_to = self.course.to_m[at] > self.streets.length[self.street[at]] - HAIR_M
        return bool(is_driven_to and piece.to_m == self.trace.start_m[at + 1])

    def _is_dead_end(self, piece: Piece) -> bool:
        return self._is_at_head(piece) and self.streets.degree[self.head[piece.position]] == 1

    def _place(self, position: int, point: Floats) -> str:
        """A point between corners, as the residents' page says it. It needs a named street."""
        name = int(self.streets.name[self.street[position]])
        return self.cross_streets(name).at(point) if name else ""

    def _name(self, position: int) -> str:
        return self.city.names[self.streets.name[self.street[position]]]

    def _said(self, position: int) -> str:
        if self.streets.roundabout[self.street[position]]:
            return Message("the roundabout")
        return self._name(position) or UNNAMED

    def _turn_into(self, position: int) -> Message:
        if position in self.fresh_starts:
            return self._setting_off(position)
        before, after = self.arcs[position - 1 : position + 1].tolist()
        return self.bearings.words(before, after, self._said(position))

    def _setting_off(self, position: int) -> Message:
        arc = self.arcs[position]
        if self.course.from_m[position]:
            start, ahead = self.trace.points_of(slice(position, position + 1))[:2]
            heading, corner = compass_word(ahead - start), self._place(position, start)
        else:
            eighth = round(float(self.turns.heading[arc]) / (2 * np.pi) * len(COMPASS))
            heading = COMPASS[eighth % len(COMPASS)]
            corner = self._crossing(int(self.streets.ends.ravel()[arc]), self._name(position))
        values = {"street": self._said(position), "heading": heading}
        if corner:
            return Message("From {corner}, go {heading} on {street}", corner=corner, **values)
        return Message("Go {heading} on {street}", **values)

    def _task(self, side: int, blocks: Message) -> Message:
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
        left = Message("collect {blocks} on the left only", blocks=blocks)
        return right if side == Side.RIGHT else left

    def _blocks(self, spell: Spell) -> Message:
        """A block ends at each junction with another street. The spell's end is one too."""
        positions = list(dict.fromkeys(piece.position for piece in spell.pieces))
        ends_block = self.streets.degree[self.head[positions]] > 2
        ends_block[-1] = True
        reached_m = np.cumsum(self.course.driven_m[positions])[ends_block]
        count = int((np.diff(reached_m, prepend=0) >= SHORT_M).sum())
        if not count:
            return Message("{metres} m", metres=rounded_metres(reached_m[-1]))
        return Message("1 block") if count == 1 else Message("{count} blocks", count=count)

    def _goal(self, first: int, end: int, run: Run) -> Message | None:
        own, junction = self._name(first), int(self.head[end - 1])
        goes_on = end == run.end < len(self.arcs) and end not in self.fresh_starts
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

    def _is_shared(self, run: Run) -> bool:
        """Whether the truck collects some of the doors that it passes, and not all."""
        pieces = [piece for position in run.positions for piece in self.trace.pieces[position]]
        spells = spells_of(pieces) if self.route_settings.visit == "streets" else []
        leaves_a_side = any(piece.side and piece.side != piece.doors for piece in pieces)
        return len(spells) > 1 or bool(spells and leaves_a_side)

    def _leaves_roundabout(self, run: Run) -> bool:
        return run.end < len(self.arcs) and not self.streets.roundabout[self.street[run.end]]

    def _exits(self, first: int, end: int) -> int:
        """Those of a roundabout that are reached at these positions."""
        exits = self.turns.exits.take(self.head[first:end])
        return len(np.unique(exits.owners[~self.streets.roundabout[street_of(exits.items)]]))

    def _roundabout(self, run: Run) -> Message:
        values = {"number": max(1, self._exits(run.first, run.end)), "street": self._said(run.end)}
        if self._is_shared(run):
            return Message("Take exit {number} into {street}", **values)
        if self.course.side[run.first : run.end].any() and self.route_settings.visit == "streets":
            return Message(
                "Collect round the roundabout, and take exit {number} into {street}", **values
            )
        return Message("At the roundabout, take exit {number} into {street}", **values)
