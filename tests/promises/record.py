"""What the user gave, kept in plain values. Nothing here is read from zonify's own objects."""

from dataclasses import dataclass, field

from tests.promises.towns import Place, bins, drawing, houses

OF_AN_EARLIER_PLAN = "the days of the plan that it was changed from"
KG_A_HOUSEHOLD, DAYS_OF_A_HOUSEHOLD = 5, 2  # By the usual assumptions.
FLEET = {
    "large": {"count": 2, "capacity": 300, "height_m": 3.5},
    "small": {"count": 3, "capacity": 150},
}
MEASURED_HOURS = 0.9  # Of every zone of today.


@dataclass(frozen=True)
class Waste:
    kg_per_km: float = 250
    heavy_bin: float | None = None  # If there is one, the waste is the town's table of bins.
    growth: float = 0
    weighed: tuple = ()  # Each of today's zones, with its kg at a collection.
    weighed_in: str = ""  # Their kind of drawing.
    times_a_week: int | None = None  # By the weighings.
    days: float | None = None  # Of waste in a load, if the user gave them.

    by_addresses: bool = False

    def stops(self, town):
        if self.by_addresses:
            found = houses(town).items()
            return {f"{s} {n}": (x, y, KG_A_HOUSEHOLD * homes) for (s, n), (x, y, homes) in found}
        return bins(town, self.heavy_bin) if self.heavy_bin else {}

    def total(self, town):
        amounts = [row[-1] for row in self.weighed or self.stops(town).values()]
        return sum(amounts or [self.kg_per_km * town.km]) * (1 + self.growth / 100)


@dataclass(frozen=True)
class Today:
    kind: str
    days: tuple = ()


@dataclass(frozen=True)
class Given:
    """All that holds for the open stream, until the user changes it."""

    town: Place
    waste: Waste = field(default_factory=Waste)
    today: Today | None = None
    districts: str | None = None  # A kind of drawing.
    capacity: float | None = None
    trips: int | None = None  # With None, the capacity limits each trip, and not the zone.
    shift: float | None = None
    height_m: float | None = None
    depot: tuple | None = None
    tip: tuple | None = None
    collect: str = "both-sides"
    collecting_kmh: float = 7
    visit: str = "streets"
    serve: str = "streets"
    from_mouth_under_m: float | None = None
    break_minutes: float = 0
    border: str = "each-kerb"  # That of the latest solve.
    corrections: frozenset = frozenset()  # Of (action, position in the town's spans).
    has_addresses: bool = False
    holiday: tuple | None = None  # Its weekday in the calendar's one week, and its rule.
    stream: str = "refuse"
    same_day_as: str = ""
    has_fleet: bool = False  # That of FLEET.
    timed: str = ""  # The kind of drawing of the zones whose hours were measured.

    @property
    def times_a_week(self):
        """How often the loads are collected, if the weighings, the user or today's days tell."""
        days = self.today.days if self.today else ()
        own_days = DAYS_OF_A_HOUSEHOLD if self.waste.by_addresses else self.waste.days
        given = own_days and 7 / own_days
        return self.waste.times_a_week or given or (len(days[0].split("+")) if days else None)

    def areas(self, kind):
        return drawing(self.town, kind)

    def corrected(self, action):
        return [self.town.spans[span][1] for what, span in self.corrections if what == action]


@dataclass(frozen=True)
class Asked:
    """What one version of a plan was asked to be."""

    given: Given  # As it stood when the zones were drawn.
    waste: Waste  # That which they were last measured with.
    border: str
    times_a_week: int | str | None = None  # That its waste stands for.
    trucks: int | None = None
    week: tuple = ()
    tolerance: float | None = None
    max_moved: float | None = None
    from_today: Today | None = None
    from_kerbs: tuple = ()  # If it was changed from a plan: that plan's kerbs.
    locks: tuple = ()  # For each locked zone, a `Lock`.
    is_edited: bool = False
    edit: tuple = ()  # The last one by hand: a place, a field of its zone, and that field's value.


@dataclass(frozen=True)
class Lock:
    shape: object
    kerbs: frozenset | None  # None once another rule or other districts may share its borders anew.
