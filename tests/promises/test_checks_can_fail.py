"""A check that cannot fail proves nothing. Each case spoils one thing in a sound set of files."""

from copy import copy, deepcopy
from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import pytest
import shapely

from tests.promises import promises
from tests.promises.files import Files
from tests.promises.machine import User
from tests.promises.record import Lock, Today, Waste
from tests.promises.towns import TOWNS

READ = (
    "zones",
    "table",
    "kerbs",
    "routes",
    "directions",
    "answers",
    "changes",
    "changes_table",
    "addresses",
)


@cache
def sound():
    user = User(TOWNS["grid"])
    user.draw_today("on-streets", ("Mon", "Tue"))
    user.rebalance(from_today=True, max_moved=None, trucks=None, border="each-kerb")
    user.give_addresses()
    user.set_holiday(0, "later")
    user.find_routes()
    files = Files(user.project, in_full=True)
    assert promises.breaches(files, user.given, user.asked) == []
    return user, files


def given(**values):
    def spoil(case):
        case.given = replace(case.given, **values)
        case.asked = replace(case.asked, given=case.given)

    return spoil


def asked(**values):
    return lambda case: setattr(case, "asked", replace(case.asked, **values))


def each(name, **values):
    def spoil(case):
        found = getattr(case.files, name)
        for row in found.values() if isinstance(found, dict) else found:
            row.update(values)

    return spoil


def file(name, change):
    return lambda case: setattr(case.files, name, change(getattr(case.files, name)))


def first_kerb(**values):
    return file("kerbs", lambda kerbs: [kerbs[0]._replace(**values), *kerbs[1:]])


def typed(**values):
    def spoil(case):
        given(has_fleet=True, trips=1)(case)
        each("zones", truck_type="small", **values)(case)

    return spoil


def swapped(by_zone):
    return {1: by_zone[2], 2: by_zone[1]}


CASES = {
    "waste is lost or made": first_kerb(load=0),
    "the week's waste has changed": asked(waste=Waste(kg_per_km=1)),
    "the loads are of an earlier waste": lambda case: given(
        waste=replace(case.given.waste, growth=10)
    )(case),
    "a zone is over a capacity": given(capacity=100, trips=1),
    "a trip is over a capacity": given(capacity=100),
    "a route is over a number of trips": lambda case: (
        given(capacity=900, trips=1)(case),
        each("routes", trips=2)(case),
    ),
    "a route is over a shift": given(shift=0.1),
    "a zone crosses a district": given(districts="on-streets"),
    "a route goes under a low bridge": given(height_m=4),
    "a route takes a closed street": given(corrections={("close", 0)}),
    "a route enters a dead end that is collected from its mouth": given(
        corrections={("from-mouth", 0)}
    ),
    "the page gives no day, and nothing says so": file(
        "answers", lambda told: [promises.NOT_COLLECTED] * len(told)
    ),
    "the page promises a street that no route reaches": file("routes", swapped),
    "a locked zone has another shape": asked(locks=[Lock(shapely.box(0, 0, 1, 1), None)]),
    "a locked zone has other kerbs": lambda case: asked(
        locks=[Lock(case.files.zones[1]["shape"], frozenset())]
    )(case),
    "more moves than the cap allows": asked(max_moved=1),
    "a street is not listed exactly once": first_kerb(street="Calle 3"),
    "zones overlap": each("zones", shape=shapely.box(0, 0, 4, 3)),
    "a kerb has no zone": first_kerb(zone=None),
    "a kerb lies outside its zone": file("zones", swapped),
    "a zone's figure is not that of its kerbs": each("table", load_kg="1"),
    "the table lists other streets": each("table", streets="Calle 0"),
    "a sheet lacks a street": file("sheets", lambda ps: [p.replace("Calle 0", "") for p in ps]),
    "a sheet names another truck": each("zones", truck=7),
    "the page names another zone": file("answers", lambda told: told[::-1]),
    "the page names other days": each("zones", day="Sun"),
    "the page promises a street that is not served": given(corrections={("not-served", 0)}),
    "a route misses a kerb of its zone": file("routes", swapped),
    "a route takes other waste than its zone's": file("directions", swapped),
    "a driver is told to collect another zone's street": file("directions", swapped),
    "the changes give a street to another zone": each("changes_table", to_zone="Z"),
    "an address has another zone or day than its kerb": each("addresses", day="Sun"),
    "an address that is nowhere passes in silence": each("addresses", zone="1"),
    "a zone has other households than its addresses": each("zones", households=1),
    "the calendar has other dates than the zones' days": given(holiday=(0, "skip")),
    "a household has two weekdays": lambda case: (
        given(same_day_as="paper")(case),
        file("answers_by_stream", lambda _: [{"Refuse": "Monday", "Paper": "Friday"}])(case),
    ),
    "a truck is in two places": each("zones", day="Mon", truck=1),
    "a zone has days and no truck": each("zones", truck=None),
    "--json counts other trucks": file("printed", lambda _: {"zones": 9, "moved_pct": 0}),
    "the report counts other trucks": file("report", lambda t: t.replace("one truck", "5 trucks")),
    "more trucks are needed than were given": lambda case: (
        asked(trucks=1)(case),
        each("zones", day="")(case),
    ),
    "a file differs after reopening": each("table", outline="Lost"),
    "there are fewer zones than were asked for": asked(trucks=3),
    "the rounds are not those of the week": asked(week=("Wed", "Thu")),
    "a zone is outside the tolerance": lambda case: case.files.zones[1].update(load_kg=1),
    "two trucks share a border street": asked(border="one-truck"),
    "a route does not start and end at the depot": given(depot=(9, 9)),
    "a route does not go to the tip": given(tip=(9, 9)),
    "a truck collects faster than it can": given(collecting_kmh=1),
    "both sides are collected in one pass": given(collect="right-side"),
    "a zone is over its type's capacity": typed(load_kg=999),
    "a truck has two types": lambda case: (
        typed(truck=1)(case),
        case.files.zones[1].update(truck_type="large"),
    ),
    "a type has more trucks than the fleet": lambda case: (
        typed()(case),
        case.files.zones.update(
            {n: case.files.zones[1] | {"zone": n, "truck": n} for n in (3, 4, 5)}
        ),
        setattr(case.files, "in_full", False),
    ),
    "a zone of today has other hours than were measured": lambda case: (
        given(timed="on-streets", today=Today("on-streets"))(case),
        asked(from_today=Today("on-streets"), max_moved=0)(case),
        each("routes", hours=5)(case),
    ),
    "an edit has no effect": asked(edit=((0.5, 0.5), "day", "Sun")),
    "the changes are not from today's zones": each("changes_table", load="1"),
    "the changes leave out what moves": lambda case: (
        file("changes", lambda _: [])(case),
        file("changes_table", lambda _: [])(case),
    ),
    "--json has another share moved": file("printed", lambda _: {"zones": 9, "moved_pct": 0}),
    "the report has another today": asked(from_today=Today("off-streets")),
    "the report has another share moved": asked(from_today=Today("off-streets")),
}


@pytest.mark.parametrize("name", CASES)
def test_a_spoilt_file_is_noticed(name):
    user, files = sound()
    spoilt = copy(files)
    for kind in READ:
        setattr(spoilt, kind, deepcopy(getattr(files, kind)))
    case = SimpleNamespace(files=spoilt, given=user.given, asked=user.asked)
    CASES[name](case)
    assert name in [breach.name for breach in promises.breaches(spoilt, case.given, case.asked)]


def test_a_spoilt_breakdown_is_noticed():
    found = promises.breakdown_breaches(sound()[1], 1, [{"zone": "2", "load": "1"}])
    assert [each.name for each in found] == [
        "a breakdown loses or makes waste",
        "a truck that is not out helps",
    ]


def test_a_finding_excuses_only_the_zone_that_it_names():
    user, files = sound()
    owned_up, small = copy(files), replace(user.given, capacity=100, trips=1)
    owned_up.findings = [{"code": "over-capacity", "zones": [1], "text": "Over."}]
    found = promises.limits_hold(owned_up, small, replace(user.asked, given=small))
    assert [each.facts[0] for each in found if each.name == "a zone is over a capacity"] == [2]
