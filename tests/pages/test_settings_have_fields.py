"""Whatever can be set on the command line can be set on a page."""

import importlib
import pkgutil
import sys
from dataclasses import is_dataclass

import zonify.settings
from tests.today.operations import QUARTERS, log, weeks, zones_file
from tests.towns import geojson, grid, lonlat, shape
from zonify.cli.arguments import build_parser
from zonify.settings.setting import NO_FLAG, settings_of
from zonify.ui.setting_fields import setting_field as make_field

# Each has a field of another form than its flag's, which the tests of its page use.
BY_OTHER_MEANS = {
    "depot": "a text field, or a click on the map",
    "more_tips": "likewise",
    "corrections": "clicks on the map",
    "only": "a list for each column",
    "day_values": "a grid of days for each value",
    "directions": "a list for each value",
    "kinds": "likewise",
    "levels": "likewise",
    "crest": "an upload",
    "exceptions": "a date and its rule, added one at a time",
    **dict.fromkeys(("zone", "helpers"), "a list of the zones"),
    **dict.fromkeys(("cycle_start", "plan_from", "since", "until"), "a box for a date"),
}
# The flags that are no setting: files, which are uploaded and downloaded, and buttons.
NOT_SETTINGS = """--help --json --language --place --match --boundary --centre --center --waste
--waste-left-out --quadrant-km --within --today --today-area --trade-off --weighings --today-weight
--forget-limits --output --before-merge --after-merge --streets --routes --city-name --truck-sheets
--changes --directions --report --drop-detours --addresses --address-list --stream --same-day-as
--keep-plan --calendar --way-of-working
--timesheets --today-hours --forget-hours --fleet --narrow-areas --within-week
--breakdown --plan-name"""


def declared_settings():
    names = (module.name for module in pkgutil.iter_modules(zonify.settings.__path__))
    modules = [importlib.import_module(f"zonify.settings.{name}") for name in names]
    records = {each for module in modules for each in vars(module).values() if is_dataclass(each)}
    return [
        each for record in (*records, zonify.Letterhead) for each in settings_of(record).values()
    ]


def test_every_other_flag_is_made_from_a_setting():
    (commands,) = (action.choices for action in build_parser()._actions if action.dest == "command")
    flags = {flag for action in commands["solve"]._actions for flag in action.option_strings}
    made = tuple(f"-{each.flag or each.name.replace('_', '-')}" for each in declared_settings())
    unknown = {flag for flag in flags if flag.startswith("--") and not flag.endswith(made)}
    assert unknown <= set(NOT_SETTINGS.split())


def test_every_setting_with_a_flag_has_a_field(planner, monkeypatch):
    shown = set()

    def note(record, name, *arguments, **options):
        shown.add((name, settings_of(record)[name].label))
        return make_field(record, name, *arguments, **options)

    for module in [each for name, each in sys.modules.items() if name.startswith("zonify.ui")]:
        if getattr(module, "setting_field", None) is make_field:
            monkeypatch.setattr(module, "setting_field", note)
    walk_through_the_pages(planner)
    lacking = {
        each.name
        for each in declared_settings()
        if each.flag != NO_FLAG and (each.name, each.label) not in shown
    }
    assert lacking == set(BY_OTHER_MEANS)


def walk_through_the_pages(visitor):
    visitor.go("Zones")
    for choice in (
        "By size",
        "By capacity",
        "By trucks",
        "Plan a whole week",
        "Keep each route within a shift",
    ):
        visitor.choose(choice)
    visitor.go("Routes")
    visitor.unfold("Collecting")
    visitor.choose("Collect short dead ends from their mouth")
    visitor.unfold("Truck")
    visitor.choose("Keep out of streets that it does not fit")
    visitor.choose("Empty it when it is full")
    visitor.unfold("Assumed times")
    visitor.choose("One speed on every road")
    visitor.press("Find all routes")
    visitor.go("Print and save")
    walk_through_todays_zones(visitor)
    walk_through_the_waste(visitor)
    walk_through_addresses_and_dates(visitor)
    visitor.go("City")
    visitor.select("Service area", "A radius")
    lines = grid(2, 2).lines()
    visitor.unfold("Load another city")
    visitor.upload(
        {"lines.geojson": geojson([shape(line) for line, _ in lines], [tags for _, tags in lines])}
    )


def walk_through_todays_zones(visitor):
    visitor.go("Today")
    visitor.upload({"today.geojson": zones_file(QUARTERS)})
    visitor.press("Go on to the weighings")
    visitor.upload({"log.csv": log(*weeks("SW", 1000))})
    visitor.unfold("Plan for a heavy day, or for growth")
    visitor.choose("Plan for a heavy day")
    visitor.choose("Plan for another number of collections")
    visitor.choose("Measured hours")
    visitor.upload({"hours.csv": b"date,route,hours\n2024-01-15,SW,6"})
    visitor.choose("2. Weighings")
    visitor.press("Go on to rebalance")
    visitor.unfold("Limits")
    visitor.choose("Limit what may move")


def walk_through_addresses_and_dates(visitor):
    visitor.open("Addresses")
    visitor.upload({"list.csv": b"address\nCalle 1 2"})
    visitor.go("Adjust")
    visitor.select("Days", "Mon, Thu")
    visitor.go("Print and save")
    visitor.unfold("Holidays and dates")
    visitor.select("Public holidays", "AR")


def walk_through_the_waste(visitor):
    visitor.go("Waste")
    visitor.choose("By the buildings in the map")
    visitor.choose("From my own table or GIS file")
    visitor.upload({"bins.csv": "lon,lat,bins\n{},{},2".format(*lonlat(1.5, 1.1)).encode()})
    visitor.select("Amount", "bins")
    for unit in ("households", "litres", "a plain count"):
        visitor.select("Unit", unit)
    visitor.press("Use this waste")
    visitor.go("Zones")
    visitor.press("Measure these zones with the new waste")
    visitor.go("Routes")  # A count of stops has fields of its own there.
    visitor.unfold("Assumed times")
    visitor.choose("Give a time for each household's bin")
    visitor.go("Waste")
    for placing in ("Both coordinates", "Street name", "OSM way id"):
        visitor.select("Placed by", placing)
