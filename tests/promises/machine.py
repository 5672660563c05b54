"""A user who does things at random. Each rule takes one action, and notes what it gave."""

import tempfile
from collections import Counter
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from typing import ClassVar

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from tests.addresses.lists import rows_of
from tests.pictures import picture
from tests.promises import towns
from tests.promises.files import MONDAY, Files, command
from tests.promises.promises import Breach, breaches, breakdown_breaches, days_of
from tests.promises.record import (
    FLEET,
    MEASURED_HOURS,
    OF_AN_EARLIER_PLAN,
    Asked,
    Given,
    Lock,
    Today,
    Waste,
)
from tests.today.operations import log
from tests.towns import block_at, latlon
from zonify import CoverSettings, FleetSettings, InputError, Project, TruckType
from zonify.actions import (
    addresses,
    corrections,
    fleet,
    operation,
    rebalancing,
    runs,
    solving,
    streams,
    today,
    waste,
)
from zonify.actions.city import credit_streets
from zonify.export.breakdown import breakdown_bytes
from zonify.plan import edit
from zonify.project.file import open_project
from zonify.readers.files import File
from zonify.settings.breakdown import Breakdown
from zonify.settings.reading import AreasReading, ZonesReading
from zonify.ui.jobs.tasks import size_the_fleet


def one_of(*values):
    return st.sampled_from(values)


ANY = st.integers(0, 59)  # It is taken modulo the number of zones, streets or runs.
BORDERS = one_of("each-kerb", "one-truck")
CAPACITIES = one_of(260, 120, 450)
TRUCKS = one_of(2, 3, 1, 4)
WEEKS = one_of(("Mon", "Tue"), ("Mon+Thu", "Tue+Fri"), ("Mon:morning", "Mon:night", "Tue+Fri"))
TODAYS_DAYS = one_of((), ("Mon", "Tue", "Mon"), ("Mon+Thu", "Tue+Fri", "Mon+Thu"))
DRAWINGS = one_of(*towns.DRAWINGS)
WAYS_OF_WORKING = one_of(
    ("height_m", 3.5),
    ("depot", 0),
    ("tip", -1),
    ("collect", "right-side"),
    ("visit", "stops"),
    ("collecting_kmh", 2),
    ("serve", "waste"),
    ("from_mouth_under_m", 250),
    ("break_minutes", 5),
    ("height_m", None),
    ("serve", "streets"),
    ("depot", -1),
    ("collect", "both-sides"),
    ("visit", "streets"),
)
USUAL_WAYS = {
    "bags": {"collecting_kmh": 5, "collect": "both-sides"},
    "side-loader": {"collecting_kmh": 12, "collect": "right-side"},
}
SHARED = ("districts", "has_addresses", "holiday")  # By all the streams.
INHERITED = (
    "depot",
    "collect",
    "collecting_kmh",
    "visit",
    "serve",
    "from_mouth_under_m",
    "break_minutes",
)
has_plan = precondition(lambda self: self.runs)
has_today = precondition(lambda self: self.given.today)


class User(RuleBasedStateMachine):
    # Over all the examples of a test: the actions taken and refused, and the open faults.
    tally: ClassVar = Counter()

    def __init__(self, town):
        super().__init__()
        self.project, self.given = Project(town.city), Given(town)
        self.runs, self.current = [], 0  # Each run is a list of `Asked`, one for each version.
        self.files, self.is_checked = Files(self.project), True
        self.parked = {}  # By stream: its `given`, `runs` and `current`, and the kerbs that it had.

    @property
    def asked(self):
        return self.runs[self.current][-1]

    def did(self, action, *arguments, **values):
        """A refusal is a fair answer, and changes nothing. Any other exception is a fault."""
        name = (arguments[0] if action is runs.edit_plan else action).__name__
        try:
            self.project = action(self.project, *arguments, **values)
        except InputError:
            self.tally[f"{name} (refused)"] += 1
            return False
        self.tally[name] += 1
        self.files, self.is_checked = Files(self.project), False
        return True

    def give(self, **values):
        self.given = replace(self.given, **values)

    def new_run(self, border, **values):
        values = {"times_a_week": self.given.times_a_week} | values
        self.runs.append([Asked(self.given, self.given.waste, border, **values)])
        self.current = len(self.runs) - 1

    def new_version(self, **values):
        """A cap is on the search, and not on what the user then does."""
        values = {"edit": (), "max_moved": None} | values
        self.runs[self.current].append(replace(self.asked, **values))

    def zone(self, which):
        return 1 + which % len(self.files.zones)

    def inside(self, zone):
        return self.files.zones[zone]["shape"].representative_point().coords[0]

    @invariant()
    def promises_hold(self):
        if self.runs and not self.is_checked:
            self.is_checked = True
            self.tally["checks"] += 1
            self.judge(breaches(self.files, self.given, self.asked))

    def judge(self, found):
        assert not found, (found[:3], self.files.findings)

    @initialize(kind=DRAWINGS, days=TODAYS_DAYS, trucks=TRUCKS, border=BORDERS, start=ANY)
    def begin(self, kind, days, trucks, border, start):
        """Most actions need a plan or today's zones, and the examples are short."""
        if start % 2:
            self.use_bins(40)
        if start % 3:
            self.draw_today(kind, days)
        if start % 3 == 1:
            self.open_today()
        else:
            self.solve_by_trucks(trucks, 10, border, ())

    # The waste

    def new_waste(self, **values):
        earlier = self.given.waste
        days = None if earlier.weighed else earlier.days
        self.give(waste=Waste(growth=earlier.growth, days=days, **values))

    @rule(days=one_of(7, 3.5, None))
    def give_period(self, days):
        """Weighings and households have their own."""
        has_own = self.given.waste.weighed or self.given.waste.by_addresses
        if self.did(waste.give_period, days) and not has_own:
            self.give(waste=replace(self.given.waste, days=days))

    @rule(kg_per_km=one_of(400, 100, 250))
    def use_length(self, kg_per_km):
        if self.did(waste.use_estimate, "length", {"kg_per_km": kg_per_km}):
            self.new_waste(kg_per_km=kg_per_km)

    @rule(heavy=one_of(40, 200))
    def use_bins(self, heavy):
        table = File("bins.csv", towns.bins_file(towns.bins(self.given.town, heavy)))
        if self.did(waste.use_table, waste.WasteTable(table), {}):
            self.new_waste(heavy_bin=heavy)

    @rule(kg_per_km=one_of(150, 300))
    def assume(self, kg_per_km):
        """Bins and weighings do not rest on it."""
        is_by_length = not (self.given.waste.stops(self.given.town) or self.given.waste.weighed)
        if self.did(waste.change_assumptions, {"kg_per_km": kg_per_km}) and is_by_length:
            self.new_waste(kg_per_km=kg_per_km)

    @rule(percent=one_of(30, 0, -20))
    def grow(self, percent):
        if self.did(waste.grow_waste, percent):
            self.give(waste=replace(self.given.waste, growth=percent))

    # Addresses, streams and dates

    @rule()
    def give_addresses(self):
        table = File("addresses.csv", towns.addresses_file(self.given.town))
        if self.did(addresses.read_addresses, table):
            self.give(has_addresses=True)

    @precondition(lambda self: self.given.has_addresses)
    @rule()
    def use_households(self):
        if self.did(waste.use_estimate, "addresses", {}):
            self.new_waste(by_addresses=True)
            self.give(waste=replace(self.given.waste, days=None))

    @rule(weekday=one_of(0, 1, 3), holiday_rule=one_of("later", "skip", "earlier"))
    def set_holiday(self, weekday, holiday_rule):
        week = {"since": MONDAY, "until": MONDAY + timedelta(6)}
        exceptions = [(MONDAY + timedelta(weekday), holiday_rule)]
        if self.did(operation.change_calendar, exceptions=exceptions, **week):
            self.give(holiday=(weekday, holiday_rule))

    @rule()
    def switch_stream(self):
        """A new one has the way of working, and no tip, truck or waste of its own yet."""
        given, name = self.given, "refuse" if self.given.stream == "paper" else "paper"
        kerbs = self.runs and self.files.kerbs
        assert self.did(streams.open_stream if self.parked else streams.add_stream, name)
        inherited = {each: getattr(given, each) for each in INHERITED}
        border = self.asked.border if self.runs else given.border
        new = Given(given.town, stream=name, border=border, **inherited), [], 0, []
        self.parked[given.stream] = given, self.runs, self.current, kerbs
        own, self.runs, self.current, earlier_kerbs = self.parked.pop(name, new)
        corrections = {each for each in own.corrections if each[0] != "close"}
        corrections |= {each for each in given.corrections if each[0] == "close"}
        shared = {each: getattr(given, each) for each in SHARED}
        self.given = replace(own, corrections=frozenset(corrections), **shared)
        if self.runs and self.files.kerbs != earlier_kerbs:
            self.judge([Breach("a stream changed while another was open")])

    @precondition(lambda self: self.parked)
    @rule(is_tied=one_of(True, True, False))
    def keep_same_days(self, is_tied):
        lead = next(iter(self.parked)) * is_tied
        if self.did(streams.keep_same_days, lead):
            self.give(same_day_as=lead)

    # Today's zones, their weighings, and districts

    @rule(kind=DRAWINGS, days=TODAYS_DAYS)
    def draw_today(self, kind, days):
        file = towns.areas_file(self.given.areas(kind), days)
        if self.did(today.read_today, file, ZonesReading()):
            self.give(today=Today(kind, days))

    @has_today
    @rule(kg=one_of((300, 200, 150), (120, 400, 90)))
    def weigh(self, kg):
        drawn = self.given.today
        weighed = tuple(zip(self.given.areas(drawn.kind), kg, strict=False))
        times = len(days_of(drawn.days[0])) if drawn.days else 2
        if self.did(today.weigh, towns.log_file(weighed, times)):
            facts = {"weighed": weighed, "weighed_in": drawn.kind, "times_a_week": times}
            self.give(waste=replace(self.given.waste, **facts))

    @precondition(lambda self: self.given.waste.weighed)
    @rule()
    def drop_weighings(self):
        if self.did(today.drop_weighings):
            self.give(waste=replace(self.given.waste, weighed=(), weighed_in="", times_a_week=None))

    @rule(kind=one_of("on-streets", None, "off-streets"))
    def set_districts(self, kind):
        if kind is None:
            is_done = self.did(today.remove_districts)
        else:
            file = towns.areas_file(self.given.areas(kind))
            is_done = self.did(today.read_districts, file, AreasReading())
        if is_done:
            self.give(districts=kind)

    # The truck and the way of working

    @rule(capacity=CAPACITIES, trips=one_of(1, 2, None))
    def set_capacity(self, capacity, trips):
        """With no number of trips, it is only the load of one trip."""
        values = {"capacity": capacity, "trips": trips} if trips else {"trip_capacity": capacity}
        if self.did(operation.change_operation, **values):
            is_idle = self.given.has_fleet and not trips  # Each type has its own.
            self.give(
                **{} if is_idle else {"capacity": capacity, "trips": trips, "has_fleet": False}
            )

    @rule()
    def give_fleet(self):
        types = [TruckType(name=name, **facts) for name, facts in FLEET.items()]
        if self.did(fleet.use_fleet, types):
            self.give(has_fleet=True, capacity=None, trips=self.given.trips or 1)

    @has_today
    @rule()
    def measure_hours(self):
        kind = self.given.today.kind
        rows = [(day, name, MEASURED_HOURS) for day in range(8) for name in self.given.areas(kind)]
        if self.did(today.read_hours, log(*rows, header="date,route,hours")):
            self.give(timed=kind)
            self.route_if_planned()

    @rule(way=one_of("bags", "side-loader"))
    def start_from(self, way):
        if self.did(operation.start_from, way):
            self.give(break_minutes=60, **USUAL_WAYS[way])
            self.give(collecting_kmh=self.project.route_settings.collecting_kmh)  # Idle at stops.

    @rule()
    def lift_limits(self):
        values = {"capacity": None, "trip_capacity": None, "has_shift_limit": False, "fleet": ()}
        if self.did(operation.change_operation, **values):
            self.give(capacity=None, trips=None, shift=None, has_fleet=False)

    @rule(hours=one_of(0.3, 0.6))
    def set_shift(self, hours):
        if self.did(operation.change_operation, shift_hours=hours, has_shift_limit=True):
            self.give(shift=hours)

    @rule(setting=WAYS_OF_WORKING)
    def set_way_of_working(self, setting):
        name, value = setting
        is_place = name in ("depot", "tip")
        value = self.given.town.corner(value) if is_place else value
        if self.did(operation.change_operation, **{name: latlon(*value) if is_place else value}):
            self.give(**{name: value})
            self.route_if_planned()

    @has_plan
    @rule(what=one_of("close", "not-served", "one-side", "from-mouth"), which=ANY)
    def correct(self, what, which):
        town = self.given.town
        if self.did(corrections.correct_street, what, *latlon(*town.click(which))):
            # A second click takes it back.
            self.give(corrections=self.given.corrections ^ {(what, which % len(town.spans))})
            self.route_if_planned()

    def route_if_planned(self):
        """Only routes show these settings, and chance alone would seldom find them in time."""
        if self.runs:
            self.promises_hold()
            self.find_routes()

    # Solving

    def solve(self, border, **values):
        settings = FleetSettings(effort="quick", border_streets=border, **values)
        if not self.did(solving.solve, settings):
            return
        if "capacity" in values:
            self.give(capacity=values["capacity"], trips=values["trips"], has_fleet=False)
        self.give(shift=values.get("shift_hours", self.given.shift), border=border)
        asked = {name: values[name] for name in ("trucks", "tolerance", "week") if name in values}
        self.new_run(border, **asked)

    @precondition(lambda self: self.given.has_fleet)
    @rule(border=BORDERS, week=st.just(()) | WEEKS)
    def solve_by_fleet(self, border, week):
        own = self.project.operation
        self.solve(border, fleet=own.fleet, trips=own.trips, tolerance=30, week=week)

    @precondition(lambda self: self.given.districts)
    @rule(trucks=one_of(2, 3), border=BORDERS)
    def solve_by_district_weeks(self, trucks, border):
        first, *others = self.given.areas(self.given.districts)
        weeks = {first: ["Mon+Thu:night"]} | {name: ["Mon:morning", "Tue"] for name in others}
        settings = FleetSettings(
            trucks=trucks, district_weeks=weeks, effort="quick", border_streets=border
        )
        self.solve_with(settings)

    @rule(
        km=one_of((0.25, 0.35), (0.14, 0.25)),
        border=BORDERS,
        merge_rule=one_of("simplest", "smallest"),
    )
    def solve_by_size(self, km, border, merge_rule):
        settings = CoverSettings(min_km=km[0], max_km=km[1], effort="quick", merge_rule=merge_rule)
        self.solve_with(replace(settings, border_streets=border))

    @rule(km=one_of((0.25, 0.35), (0.14, 0.25)))
    def switch_tidying(self, km):
        """It goes on from the open plan's polygons, whatever has changed since."""
        settings = self.project.plan and self.project.plan.settings
        if not isinstance(settings, CoverSettings):
            settings = CoverSettings(min_km=km[0], max_km=km[1], effort="quick")
        self.solve_with(replace(settings, tidy=not settings.tidy))

    def solve_with(self, settings):
        if self.did(solving.solve, settings):
            self.give(border=settings.border_streets)
            self.new_run(settings.border_streets)

    @rule(trucks=TRUCKS, tolerance=one_of(10, 30), border=BORDERS, week=st.just(()) | WEEKS)
    def solve_by_trucks(self, trucks, tolerance, border, week):
        self.solve(border, trucks=trucks, tolerance=tolerance, week=week)

    @rule(capacity=CAPACITIES, trips=one_of(1, 2), border=BORDERS, week=st.just(()) | WEEKS)
    def solve_by_capacity(self, capacity, trips, border, week):
        self.solve(border, capacity=capacity, trips=trips, week=week)

    @rule(hours=one_of(0.6, 0.3), border=BORDERS)
    def solve_by_shift(self, hours, border):
        self.solve(border, shift_hours=hours)

    @rule(values=one_of(("2", "3"), ("4", "1")), border=BORDERS)
    def try_numbers_of_trucks(self, values, border):
        settings = FleetSettings(trucks=1, tolerance=10, effort="quick", border_streets=border)
        if self.did(solving.try_values, "trucks", values, settings):
            for value, run in self.project.sweep.rows:
                if isinstance(run, int):
                    self.new_run(border, trucks=int(value), tolerance=10)

    @rule()
    def size_the_fleet(self):
        settings = FleetSettings(trucks=1, tolerance=10, effort="quick")
        if self.did(size_the_fleet, ["2"], settings, lambda _: None, None):
            for _, run in self.project.sweep.rows:
                if isinstance(run, int):
                    self.new_run("each-kerb", tolerance=10)

    @has_plan
    @rule(which=ANY)
    def break_down(self, which):
        """It changes nothing, and gives away all that the zone's truck collects."""
        zone, plan = self.zone(which), self.project.printed_plan
        try:
            sheet = breakdown_bytes(
                plan, Breakdown(zone=zone), self.project.route_settings, ".csv", "en"
            )
        except InputError:
            self.tally["break_down (refused)"] += 1
            return
        self.judge(list(breakdown_breaches(self.files, zone, rows_of(sheet))))

    @has_plan
    @rule()
    def solve_rest(self):
        locks, times = self.locks_under(self.asked.border), self.times_a_week()
        if self.did(solving.solve_rest):
            # It keeps the number of zones that there now are, and so any truck added by hand.
            values = {"trucks": None, "is_edited": True, "locks": locks}
            if self.asked.given.has_fleet and not self.given.has_fleet:
                values["tolerance"] = None  # The capacity that replaced the fleet alone counts.
            given = replace(self.asked.given, districts=self.given.districts)
            self.new_version(given=given, waste=self.given.waste, times_a_week=times, **values)

    @has_plan
    @rule()
    def fix_around_edit(self):
        unpainted, locks = rebalancing.unpainted_plan(self.project), self.asked.locks
        if unpainted and self.did(rebalancing.fix_around_edit, unpainted):
            self.new_version(is_edited=True, locks=locks)

    @has_plan
    @rule()
    def remeasure(self):
        if self.did(solving.remeasure):
            self.new_version(waste=self.given.waste, times_a_week=self.times_a_week())

    # Changing as little as can be

    def locks_under(self, border):
        asked = self.asked
        is_same = (border, self.given.districts) == (asked.border, asked.given.districts)
        return asked.locks if is_same else tuple(Lock(each.shape, None) for each in asked.locks)

    def from_the_plan(self, border):
        """Changes count from today's zones for as long as no block of them has moved."""
        values = {"locks": self.locks_under(border), "times_a_week": self.times_a_week()}
        if self.asked.from_today and self.is_as_drawn():
            return {"from_today": self.asked.from_today, **values}
        return {"from_kerbs": tuple(self.files.kerbs), **values}

    def times_a_week(self):
        """For the open plan's next version. Where nothing else tells, earlier days may."""
        has_days = any(zone.get("day") for zone in self.files.zones.values())
        return self.given.times_a_week or (OF_AN_EARLIER_PLAN if has_days else None)

    def is_as_drawn(self):
        """How today's zones fit the blocks is zonify's choice, so here alone it is asked."""
        return self.project.plan.is_as_drawn

    @rule(
        from_today=st.booleans(),
        max_moved=one_of(None, 10, 0, 30),
        trucks=one_of(None, 2, 3),
        border=BORDERS,
    )
    def rebalance(self, from_today, max_moved, trucks, border):
        from_today = (bool(self.given.today) and from_today) or not self.runs
        origin = {"from_today": self.given.today} if from_today else self.from_the_plan(border)
        method = {"effort": "quick", "border_streets": border, "tolerance": 10}
        request = rebalancing.Rebalancing(
            method=method | ({"trucks": trucks} if trucks else {}), max_moved=max_moved
        )
        if self.did(rebalancing.rebalance, request, None if from_today else self.project.plan):
            self.new_run(border, tolerance=10, max_moved=max_moved, trucks=trucks, **origin)

    @has_today
    @rule()
    def open_today(self):
        border = self.given.border
        if self.did(rebalancing.open_today_as_plan):
            self.new_run(border, max_moved=0, from_today=self.given.today)

    @has_plan
    @rule()
    def balance(self):
        border = self.asked.border
        origin = self.from_the_plan(border)
        if self.did(rebalancing.balance_plan):
            self.new_run(border, tolerance=5, **origin)

    @has_plan
    @rule(only_limits=one_of(False, True), change_frequency=one_of(False, True))
    def meet_the_request(self, only_limits, change_frequency):
        border = self.asked.border
        origin = self.from_the_plan(border)
        count = len(self.project.runs)
        self.did(rebalancing.meet_the_request, only_limits, change_frequency)
        if len(self.project.runs) > count:
            self.new_run(border, **origin)

    @has_today
    @rule(which=ANY)
    def choose_trade_off(self, which):
        border = self.given.border
        method = {"effort": "quick", "border_streets": border, "tolerance": 10}
        if self.did(rebalancing.rebalance, rebalancing.Rebalancing(method=method, with_steps=True)):
            points = self.project.run.trade_off
            self.did(runs.choose_trade_off, points[which % len(points)])
            self.new_run(border, tolerance=10, from_today=self.given.today)

    @rule()
    def credit_streets(self):
        self.did(credit_streets, "© The town's surveyor")

    @has_plan
    @rule()
    def name_run(self):
        self.did(runs.name_run, "=North, 2027")

    @rule()
    def give_letterhead(self):
        self.did(operation.change_letterhead, municipality="Ash & <Elm>", crest=picture())

    # By hand

    def edited(self, change, *arguments, **values):
        if self.did(runs.edit_plan, change, *arguments):
            self.new_version(is_edited=True, **values)

    @has_plan
    @rule(which=ANY, to=ANY)
    def move(self, which, to):
        door, zone = self.files.kerbs[which % len(self.files.kerbs)].door.coords[0], self.zone(to)
        self.edited(edit.move_blocks, [block_at(self.given.town.city, *door)], zone)

    @has_plan
    @rule(one=ANY, other=ANY)
    def merge(self, one, other):
        self.edited(edit.merge_zones, self.zone(one), self.zone(one + 1 + other % 2))

    @has_plan
    @rule(which=ANY)
    def split(self, which):
        self.edited(edit.split_zone, self.zone(which))

    @has_plan
    @rule(which=ANY, unlock=one_of(False, False, True))
    def lock(self, which, unlock):
        zones, files = [] if unlock else [self.zone(which)], self.files
        locks = tuple(Lock(files.zones[z]["shape"], files.kerb_numbers_of(z)) for z in zones)
        self.edited(edit.lock_zones, zones, locks=locks)

    @has_plan
    @rule(which=ANY, day=one_of("Mon", "Tue", "Mon+Thu", "Mon:night"))
    def set_day(self, which, day):
        zone = self.zone(which)
        self.edited(edit.set_day, zone, day, edit=(self.inside(zone), "day", day))

    @has_plan
    @rule(which=ANY, truck=TRUCKS)
    def set_truck(self, which, truck):
        zone = self.zone(which)
        self.edited(edit.set_truck, zone, truck, edit=(self.inside(zone), "truck", truck))

    @has_plan
    @rule(which=ANY, name=one_of(*FLEET))
    def set_truck_type(self, which, name):
        zone = self.zone(which)
        self.edited(edit.set_truck_type, zone, name, edit=(self.inside(zone), "truck_type", name))

    @precondition(lambda self: self.runs and len(self.runs[self.current]) > 1)
    @rule()
    def undo(self):
        if self.did(runs.undo):
            self.runs[self.current].pop()

    @precondition(lambda self: len(self.runs) > 1)
    @rule(which=ANY)
    def open_run(self, which):
        if self.did(runs.open_run, which % len(self.runs)):
            self.current = which % len(self.runs)

    @precondition(lambda self: len(self.runs) > 1)
    @rule()
    def delete_other_runs(self):
        if self.did(runs.delete_other_runs):
            self.runs, self.current = [self.runs[self.current]], 0

    # Handing over

    @has_plan
    @rule()
    def find_routes(self):
        self.did(runs.find_routes)

    @has_plan
    @rule()
    def print_save_and_reopen(self):
        self.find_routes()
        self.files.in_full, self.is_checked = True, False
        self.promises_hold()
        self.did(reopen, self.files.saved)

    @has_plan
    @rule(with_routes=st.booleans())
    def pass_through_the_command_line(self, with_routes):
        """The command opens the plan as it is, as one more run, and saves the project."""
        border, before = self.asked.border, self.files
        origin = self.from_the_plan(border)
        with tempfile.TemporaryDirectory() as name:
            old, new = Path(name, "old.zonify"), Path(name, "new.zonify")
            old.write_bytes(before.saved)
            flags = ["--max-moved", 0, "--border-streets", border, "--effort", "quick", "-o", new]
            flags += ["--routes", Path(name, "routes.geojson")] * with_routes
            if (printed := command("solve", old, "--today", old, *flags)) is None:
                open_project(old)  # A refusal is fair only if the file itself is sound.
                self.tally["command (refused)"] += 1
                return
            self.did(reopen_from_a_command, new.read_bytes())
        self.new_run(border, max_moved=0, **origin)
        self.files.printed = printed
        said = {each["text"] for each in printed["findings"]}
        if lost := said ^ {each["text"] for each in self.files.findings}:
            self.judge([Breach("the saved project has other findings than --json", lost)])


def reopen(_, saved):
    return open_project(saved)


def reopen_from_a_command(_, saved):
    return open_project(saved)
