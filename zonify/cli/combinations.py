"""Refuse flags that do not go together, before anything is read."""

from argparse import Namespace

from zonify.cli.flags import flags_given, present, value_of
from zonify.cli.outputs import has_letterhead, has_sheets, output_names
from zonify.errors import InputError
from zonify.project.letterhead import Letterhead
from zonify.settings.addresses import AddressColumns
from zonify.settings.breakdown import Breakdown
from zonify.settings.calendar import CalendarSettings
from zonify.settings.change import ChangeSettings
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings
from zonify.settings.hours import TimesheetColumns
from zonify.settings.log import LogColumns
from zonify.settings.rates import Rates
from zonify.settings.reading import AreasReading, TableReading, WasteColumns, ZonesReading
from zonify.settings.search import SearchSettings
from zonify.settings.sheets import SheetSettings
from zonify.settings.streets import MapSettings, StreetColumns

OF_A_MAP = ("--place", "--boundary", "--centre")
WASTE_WORDS = ("buildings", "addresses")  # As --waste, they name no file.


def check_flags(options: Namespace) -> None:
    of_weighings = flags_given(options, LogColumns, "weighings-") + present(
        options, "--heavy-day", "--collections"
    )
    of_a_change = flags_given(options, ChangeSettings) + present(options, "--trade-off")
    of_a_change += [] if present(options, "--keep-plan") else present(options, "--changes")
    saves_project = any(
        name.lower().endswith(".zonify") for name in output_names(options, "output")
    )
    has_dates = saves_project or any(
        name.lower().endswith(".html") for name in output_names(options, "output")
    )
    of_dates = (
        []
        if has_dates or output_names(options, "calendar")
        else flags_given(options, CalendarSettings)
    )
    of_dates = [flag for flag in of_dates if flag != "--plan-from" or not has_letterhead(options)]
    if of_dates:
        raise InputError(
            "{flag} does nothing without {other}; give that too.",
            flag=of_dates[0],
            other="--calendar",
        )
    for idle, needed in (
        (flags_given(options, AddressColumns, "addresses-"), ("--addresses",)),
        (flags_of_a_zones_file(options) + of_weighings + of_a_change, ("--today",)),
        (present(options, "--timesheets"), ("--today", "--keep-plan")),
        (flags_given(options, TimesheetColumns, "timesheets-"), ("--timesheets", "--today-hours")),
        (of_weighings, ("--weighings", "--today-weight")),
        (
            flags_given(options, AreasReading, "within-") + present(options, "--within-week"),
            ("--within",),
        ),
        (
            [] if saves_project else flags_given(options, Rates),
            ("--fleet-sizes" if options.command == "sweep" else "--report",),
        ),
        (flags_given(options, Breakdown, "breakdown-"), ("--breakdown",)),
        (present(options, "--breakdown"), ("--breakdown-zone",)),
    ):
        if idle and not present(options, *needed):
            raise InputError(
                "{flag} does nothing without {other}; give that too.", flag=idle[0], other=needed[0]
            )
    of_sheets = flags_given(options, SheetSettings)
    if of_sheets and not (has_sheets(options) or options.truck_sheets):
        raise InputError(
            "{flag} does nothing without {other}; give that too.",
            flag=of_sheets[0],
            other="-o FILE.pdf",
        )
    of_letterhead = flags_given(options, Letterhead) + present(options, "--plan-name")
    if of_letterhead and not has_letterhead(options):
        raise InputError(
            "{flag} does nothing without {other}; give that too.",
            flag=of_letterhead[0],
            other="-o FILE.pdf",
        )
    of_a_table = flags_given(options, TableReading, "waste-") + flags_given(
        options, WasteColumns, "waste-"
    )
    if of_a_table and options.waste in (None, *WASTE_WORDS):
        raise InputError(
            "{flag} describes a waste table; give one with --waste.", flag=of_a_table[0]
        )
    by_size, by_fleet = method_flags(options)
    varied = value_of(options, "--vary")
    for one, other in (
        (present(options, "--fleet-sizes"), [f"--vary {varied}"] * (varied != "trucks")),
        (present(options, "--today-area"), present(options, "--boundary", "--centre")),
        (present(options, "--forget-hours"), present(options, "--timesheets", "--today-hours")),
        (present(options, "--fleet"), present(options, "--capacity", "--trip-capacity")),
        (present(options, "--within-week"), present(options, "--today")),
        (present(options, "--waste"), present(options, "--kg-per-km")),
        (
            present(options, "--quadrant-km"),
            present(options, "--quadrant-width-km", "--quadrant-height-km"),
        ),
        (by_size, present(options, "--today", "--within") + by_fleet),
        (by_size, ["--same-day-as"] * bool(value_of(options, "--same-day-as"))),
        (
            present(options, "--keep-plan"),
            present(options, "--today", "--today-area")
            + by_size
            + by_fleet
            + flags_given(options, SearchSettings),
        ),
        (by_size, ["--vary trucks"] * (varied == "trucks")),
        ([f"--vary {varied}"] * (varied not in (None, "trucks")), by_fleet),
    ):
        if one and other:
            raise InputError(
                "{one} and {other} do not go together; leave one out.", one=one[0], other=other[0]
            )


def method_flags(options: Namespace) -> tuple[list[str], list[str]]:
    """Those that ask for zones by size, and those that ask for zones by fleet. A shift length
    goes with either."""
    neutral = [*flags_given(options, SearchSettings), "--shift-hours"]
    by_size = flags_given(options, CoverSettings) + present(options, "--quadrant-km")
    by_fleet = flags_given(options, FleetSettings) + present(options, "--fleet", "--within-week")
    return [f for f in by_size if f not in neutral], [f for f in by_fleet if f not in neutral]


def flags_of_a_zones_file(options: Namespace) -> list[str]:
    own = present(options, "--today-area", "--weighings", "--today-weight", "--today-hours")
    return flags_given(options, ZonesReading, "today-") + own


def flags_of_a_map(options: Namespace) -> list[str]:
    declared = flags_given(options, MapSettings) + flags_given(options, StreetColumns, "street-")
    return present(options, *OF_A_MAP) + declared
