"""Everything that a user has done with one city."""

import math
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import NamedTuple

from zonify.city.existing import ExistingZones, Weighings
from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.city.waste import Waste
from zonify.errors import InputError
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.project.letterhead import Letterhead
from zonify.routes.basis import still_right
from zonify.routes.route import Route
from zonify.settings.calendar import CalendarSettings
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import Settings
from zonify.settings.operation import Operation
from zonify.settings.rates import Rates
from zonify.settings.routes import RouteSettings
from zonify.support.record import Record
from zonify.text.messages import Message
from zonify.week.loads import with_period_of


@dataclass(frozen=True)
class Run:
    """One solve, and the edits made to its plan.

    Attributes:
        versions: The plan as it was solved, then as each edit left it.
        routes: Those found for it. An edit may have outdated some; see `Project.routes`.
        name: The plan's name, which its handouts carry.
        plan: The last of the versions.
    """

    versions: tuple[Plan, ...]
    routes: tuple[Route, ...] = ()
    name: str = ""
    # Of a rebalancing: plans that change more and more. The first version is one of them.
    trade_off: tuple[Plan, ...] = ()

    @property
    def plan(self) -> Plan:
        return self.versions[-1]


class FleetSize(NamedTuple):
    """What a number of trucks comes to. Distances and hours are those of a year, if `is_yearly`,
    and else those of one collection."""

    run: int | None  # None for today's zones.
    trucks: int | None  # None if days are lacking to count them by.
    longest_hours: float
    fullest_load: float
    fullest_pct: float | None  # Of what its truck takes in a shift.
    km: float
    hours: float
    own_prices: float  # Of the trucks whose type has one, added up.
    unpriced_trucks: int
    is_yearly: bool

    def cost(self, rates: Rates) -> float:
        trucks = self.own_prices + rates.cost_per_truck_year * self.unpriced_trucks
        return (
            self.km * rates.cost_per_km + self.hours * rates.cost_per_hour + trucks * self.is_yearly
        )


@dataclass(frozen=True)
class SweepTable:
    """For each value tried: its position among the runs, or why it gave no plan."""

    parameter: str
    rows: tuple[tuple[str, int | Message], ...]
    sizes: tuple[FleetSize, ...] = ()  # If the trucks were varied, and their routes found.


@dataclass(frozen=True)
class Stream:
    """A kind of waste while another is open. Its fields are those of `Project` that are its own."""

    stream: str
    same_day_as: str
    runs: tuple[Run, ...]
    current: int
    settings: Settings
    operation: Operation
    today: ExistingZones | None
    sketch: ExistingZones | None
    sweep: SweepTable | None
    waste: Waste


STREAM_FIELDS = tuple(each.name for each in fields(Stream) if each.name != "waste")
FROM_THE_PLAN = Operation()  # As a project's operation, it stands for that of the open plan.


@dataclass(frozen=True)
class Project(Record):
    """Everything that a user has done with one city. Made as `Project(city, (Run((plan,)),))`.

    It takes the truck, the way of working, today's zones and their weighings from the plan.

    Attributes:
        city: With its present waste.
        runs: Every solve that is kept.
        current: The position in `runs` of the one that is open, counted from 0.
        settings: The latest that were chosen.
        rates: The `Rates` that its report uses.
        plan: The open run's plan, or None if there are no runs.
        routes: The open run's routes that still fit its zones.
        route_settings: For `plan_routes`: the present ones, with all corrections made so far.
        stream: The name of the open stream, which all of those belong to; "" if none was named.
        streams: The project with each of its streams open, in their order.
        calendar: The `CalendarSettings` that give its dates.
        letterhead: The `Letterhead` that its handouts carry.
    """

    city: City
    runs: tuple[Run, ...] = ()
    current: int = 0
    settings: Settings = field(default_factory=CoverSettings)
    operation: Operation = FROM_THE_PLAN
    today: ExistingZones | None = None
    sketch: ExistingZones | None = None  # Today's zones as far as they have been painted.
    sweep: SweepTable | None = None
    origin: CityRequest | None = None  # What the city was built from.
    rates: Rates = field(default_factory=Rates)
    calendar: CalendarSettings = field(default_factory=CalendarSettings)
    stream: str = ""
    same_day_as: str = ""  # The stream whose weekdays it keeps to.
    other_streams: tuple[Stream, ...] = ()
    stream_position: int = 0  # How many of those come before the open one.
    letterhead: Letterhead = field(default_factory=Letterhead)

    def __post_init__(self) -> None:
        if self.operation is FROM_THE_PLAN:
            object.__setattr__(self, "operation", self._operation_of_the_plan())
        if self.today is None:
            object.__setattr__(self, "today", self._today_of_the_plan())

    def _today_of_the_plan(self) -> ExistingZones | None:
        drawn, weighed = self.drawn_baseline, self.city.waste.weighed_zones
        return weighed if weighed and (drawn is None or drawn.is_same_as(weighed)) else drawn

    def _operation_of_the_plan(self) -> Operation:
        unit = self.city.waste.unit
        if self.run is None:
            return Operation().with_settings(self.settings, unit)
        operation = self.run.plan.problem.operation
        if not self.run.routes:
            return operation
        routed = self.run.routes[0].route_settings
        with_routes = operation.with_route_settings(routed, unit)
        limit = self.run.plan.problem.shift_limit
        return with_routes.changed(unit, shift_hours=limit or routed.shift_hours)

    def as_stream(self) -> Stream:
        return Stream(
            **{name: getattr(self, name) for name in STREAM_FIELDS}, waste=self.city.waste
        )

    @property
    def streams(self) -> tuple["Project", ...]:
        others, at = self._with_others_open, self.stream_position
        return (*others[:at], self, *others[at:])

    @cached_property
    def _with_others_open(self) -> tuple["Project", ...]:
        """A correction to the map is made in the open stream, and holds for all."""
        others, at = self.other_streams, self.stream_position
        every = (*others[:at], self.as_stream(), *others[at:])

        def opened(position: int, stream: Stream) -> Project:
            stream = replace(stream, operation=stream.operation.on_the_map_of(self.operation))
            return replace(
                self,
                **{name: getattr(stream, name) for name in STREAM_FIELDS},
                city=replace(self.city, waste=stream.waste),
                other_streams=(*every[:position], *every[position + 1 :]),
                stream_position=position,
            )

        return tuple(opened(*each) for each in enumerate(every) if each[1] is not every[at])

    @property
    def run_count(self) -> int:
        """Of all the streams."""
        return len(self.runs) + sum(len(each.runs) for each in self.other_streams)

    @property
    def every_plan(self) -> list[Plan]:
        """Of every stream, with each step of undo and of a trade-off."""
        runs = (run for stream in self.streams for run in stream.runs)
        return [plan for run in runs for plan in (*run.versions, *run.trade_off)]

    @property
    def earlier_zones(self) -> ExistingZones | None:
        """Those that residents know, as far as the project tells."""
        return self.drawn_baseline or self.today

    @cached_property
    def problem(self) -> Problem:
        """What the next plan is made for."""
        return Problem(with_period_of(self.city, self.today), self.operation)

    @property
    def present_problem(self) -> Problem:
        """The operation as it is now, with the map and the waste of the open plan."""
        return Problem(self.plan.city if self.plan else self.city, self.operation)

    @property
    def run(self) -> Run | None:
        return self.runs[self.current] if self.current in range(len(self.runs)) else None

    @property
    def plan(self) -> Plan | None:
        return self.run.plan if self.run else None

    def title_of(self, position: int) -> Message:
        """What a run is called."""
        if name := self.runs[position].name:
            return Message("{value}", value=name)
        return Message("Plan {number}", number=str(position + 1))

    @property
    def drawn_baseline(self) -> ExistingZones | None:
        """The drawn zones that the open plan was made from."""
        baseline = self.plan.baseline if self.plan else None
        return baseline if baseline and baseline.is_drawn else None

    @property
    def weighings(self) -> Weighings | None:
        """The latest that were given, even if the waste has changed since."""
        held = (self.today, self.city.waste.weighed_zones)
        return next((zones.weighings for zones in held if zones and zones.weighings), None)

    @cached_property
    def printed_plan(self) -> Plan:
        """The open plan, under the city's present name."""
        plan = self.plan
        if plan is None:
            raise InputError("There is no plan yet.")
        is_same = plan.city.name == self.city.name
        return plan if is_same else plan.with_city(replace(plan.city, name=self.city.name))

    @cached_property
    def route_settings(self) -> RouteSettings:
        """How the open plan is routed: with the project's truck, unless its own is smaller."""
        plan, problem = self.plan, self.present_problem
        if plan and (problem.trip_capacity or math.inf) < (plan.problem.capacity or math.inf):
            return replace(problem.route_settings, trip_capacity=problem.trip_capacity)
        return problem.route_settings

    @cached_property
    def checked_plan(self) -> Plan | None:
        """The open plan, held also to a tighter capacity and to districts that were given since."""
        if (plan := self.plan) is None:
            return None
        problem = plan.problem
        if self.city.districts not in (None, plan.city.districts):
            problem = replace(problem, city=replace(plan.city, districts=self.city.districts))
        problem = problem.with_tighter_capacity(self.present_problem)
        return plan if problem is plan.problem else replace(plan, problem=problem)

    @cached_property
    def current_routes(self) -> tuple[Route, ...]:
        """The open run's routes that fit its zones, and the way of working as it is now."""
        return still_right(self.run.routes, self.run.plan, self.route_settings) if self.run else ()

    @property
    def routes(self) -> tuple[Route, ...]:
        if (run := self.run) is None:
            return ()
        distinct_settings = dict.fromkeys(route.route_settings for route in run.routes)
        found = {
            r.zone: r
            for route_settings in distinct_settings
            for r in still_right(run.routes, run.plan, route_settings)
        }
        return tuple(found[zone] for zone in sorted(found))
