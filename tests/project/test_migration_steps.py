"""What the steps from formats 1 and 2 make of cases that the stored projects do not have."""

from pathlib import Path

import numpy as np
import pytest

from zonify import open_project
from zonify.findings.routes import NO_TIP, OVER_SHIFT
from zonify.numeric.arrays import Ragged
from zonify.project.format_1 import from_format_1
from zonify.project.format_2 import from_format_2
from zonify.text.messages import Message

FIXTURES = Path(__file__).parents[1] / "fixtures"
BY_LENGTH = Message("By street length, assuming {kg} kg per km at each collection.", kg=310.0)
BY_BUILDINGS = Message("From {count} buildings…", count=9, room=25.0, kg=0.7, days=3.0)


def format_1(*sources, notes=()):
    city = {"name": "Villa", "notes": notes, "streets": {"ends": [(0, 1), (1, 2)]}}
    wastes = [{"source": source} for source in sources]
    return from_format_1({"city": city, "wastes": wastes, "runs": [[], []]})


def test_format_1_has_the_rates_of_its_present_waste_in_a_sentence():
    assert format_1(BY_LENGTH, BY_BUILDINGS)["recipe"] == {
        "method": "length",
        "options": {"kg_per_km": 310},
    }
    assert format_1(BY_BUILDINGS, BY_LENGTH)["recipe"] == {
        "method": "buildings",
        "options": {"floor_m2_per_person": 25, "kg_per_person_day": 0.7, "days": 3},
    }
    assert format_1(Message("From a table."))["recipe"] is None


def test_format_1_had_no_limits_on_streets_and_no_routes():
    document = format_1(BY_LENGTH)
    streets = document["city"]["streets"]
    assert not any(streets[name].any() for name in ("doorless", "roundabout", "wide"))
    for name in ("max_height_m", "max_weight_t", "max_width_m"):
        assert streets[name].tolist() == [np.inf] * 2
    assert document["routes"] == [None, None]


def test_only_a_city_of_street_lines_is_credited_to_its_file():
    note = Message("Lines that cross are taken to meet, bridges included.")
    assert format_1(BY_LENGTH, notes=[note])["city"]["credit"] == "© Villa"
    assert "OpenStreetMap" in format_1(BY_LENGTH)["city"]["credit"]


def waste(unit="kg", unweighed=None):
    return {"source": BY_LENGTH, "notes": [], "unit": unit, "unweighed": unweighed}


def plan(settings=None, **fields):
    return {"settings": settings or {}, "notes": [], "waste": 0, "owners": np.zeros(2), **fields}


def format_2(warnings=(), runs=(), **fields):
    """Only the keys that the step reads."""
    document = dict.fromkeys(("today", "sketch", "weighings", "recipe"))
    streets = dict.fromkeys(("ends", "max_height_m", "max_weight_t", "max_width_m"), np.ones(1))
    streets["lines"] = Ragged.of([np.eye(2)])
    document |= {
        "city": {"warnings": warnings, "streets": streets},
        "wastes": [waste()],
        "baselines": [],
    }
    document |= {"districts": [], "runs": runs, "routes": [None] * len(runs), "current": 0}
    return from_format_2(document | {"work": {}, "settings": {}} | fields)


def sentence_of(kind, **values):
    """Format 2 had a finding and its remedy in one sentence."""
    words = kind.sentence.plural or kind.sentence.template
    return Message(f"{words} {kind.remedy.template}" if kind.remedy else words, **values)


LATE = sentence_of(OVER_SHIFT, zones=("2", "5", "and 3 more"), shift=1, hours=9)
FULL = sentence_of(NO_TIP, zones=("1",))


def test_a_sentence_gets_its_code_and_its_zones():
    late, full, other = format_2([LATE, FULL, Message("Gone.")])["city"]["findings"]
    assert (late.code, late.zones, late.values["count"]) == ("over-shift", (2, 5), 1)
    assert (full.code, full.zones) == ("no-tip", (1,))
    assert (other.code, other.text) == ("stored-sentence", "Gone.")


def test_what_was_said_of_hours_is_dropped_only_if_they_can_be_worked_out():
    notes = [LATE, FULL, Message("After {hours} hours.", hours=1)]
    runs = [[plan(notes=notes)], [plan(notes=notes, kerb_hours=np.ones(2))]]
    assert [[each.code for each in run[0]["recorded"]] for run in format_2(runs=runs)["runs"]] == [
        ["over-shift", "no-tip", "stored-sentence"],
        ["no-tip", "stored-sentence"],
    ]


def test_hours_are_estimates_from_the_first_move_until_they_are_found_again():
    first, again = np.ones(2), np.ones(2)
    renamed, moved = {"at": (), "to": ()}, {"at": (0,), "to": (1,)}
    edits = [(first, renamed), (first, moved), (first, renamed), (again, moved)]
    run = [plan(kerb_hours=first), *(plan(kerb_hours=h, owners=o) for h, o in edits)]
    run += [plan(kerb_hours=again), plan(kerb_hours=None), plan(kerb_hours=None)]
    (plans,) = format_2(runs=[run])["runs"]
    assert [n for n, each in enumerate(plans) if each["hours_are_estimates"]] == [2, 3, 5]


def test_a_plans_limits_become_its_operation():
    work = {"height_m": 3, "trip_capacity": 5, "driving_kmh": 30}
    limited = {"trucks": 4, "capacity": 9, "trips": 2, "shift_hours": 6, "work": work}
    runs = [[plan(limited, waste=1), plan({"trips": 2, "work": work})]]
    document = format_2(runs=runs, wastes=[waste(), waste("count")])
    first, second = (document["operations"][each["operation"]] for each in document["runs"][0])
    size = {"height_m": 3, "weight_t": None, "width_m": None}
    assert first == {
        "truck": {"count": 4, "capacity": 9, "unit": "count", **size},
        "trips": 2,
        "has_shift_limit": True,
        "way_of_working": {"driving_kmh": 30, "shift_hours": 6},
    }
    assert second == {
        "truck": {"count": None, "capacity": 5, "unit": "kg", **size},
        "trips": None,
        "has_shift_limit": False,
        "way_of_working": {"driving_kmh": 30},
    }


LIMITED = {"capacity": 9, "trips": 2, "work": {"driving_kmh": 30}}
NO_ARCS = {"arcs": Ragged.of([])}
ROUTED = {"works": [{"driving_kmh": 40}], "each": [], "courses": NO_ARCS, "remarks": {}}


@pytest.mark.parametrize(
    ("fields", "capacity", "trips", "kmh"),
    [
        ({}, 9, 2, 30),
        ({"routes": [None, ROUTED, None]}, 9, 2, 40),
        ({"routes": [None, ROUTED, None], "work": {"driving_kmh": 50}}, 9, 2, 50),
        ({"work": {"trip_capacity": 5}}, 9, 2, None),
        # Routes that were found for one trip's load, or for no capacity, must still fit.
        ({"routes": [None, ROUTED, None], "work": {"trip_capacity": 5}}, 5, None, None),
        ({"routes": [ROUTED, None, None]}, None, None, 30),
        ({"runs": [], "settings": LIMITED}, 9, 2, 30),
    ],
)
def test_the_project_takes_the_limits_of_its_open_plan(fields, capacity, trips, kmh):
    runs = [[plan()], [plan(), plan(), plan(LIMITED)], [plan()]]
    own = format_2(**{"runs": runs, "current": 1} | fields)["operations"][0]
    assert (own["truck"]["capacity"], own["trips"]) == (capacity, trips)
    assert own["way_of_working"].get("driving_kmh") == kmh


TODAY = {"name": "today.geojson", "names": ("A", "B"), "notes": []}
WEIGHINGS = {"log": {"notes": [FULL]}, "growth": 2}


def texts_of_days(entry):
    return tuple(each["text"] for each in entry["schedules"])


def test_todays_zones_come_after_the_baselines_and_hold_the_weighings():
    entry = {"names": (), "days": (), "shapes": (), "owners": "kerbs"}
    baselines = [entry | {"is_drawn": True}, entry | {"is_drawn": False}]
    document = format_2(baselines=baselines, today=TODAY, weighings=WEIGHINGS)
    drawn, planned, today = document["existing_zones"]
    assert (drawn["owners"], planned["owners"]) == (None, "kerbs")
    assert (document["today"], document["sketch"]) == (2, None)
    assert (today["source"], texts_of_days(today)) == ("today.geojson", ("", ""))
    assert today["weighings"]["growth"] == 2
    assert today["weighings"]["log"]["findings"][0].code == "no-tip"
    (dated,) = format_2(today=TODAY | {"days": ("Mon", "")})["existing_zones"]
    assert (texts_of_days(dated), dated["weighings"]) == (("Mon", ""), None)


@pytest.mark.parametrize(
    ("unweighed", "weighings", "recipes", "weighed_zones"),
    [
        (2, WEIGHINGS, ["recipe", None, "recipe"], [0, None, None]),
        (2, None, ["recipe", None, "recipe"], [None] * 3),
        (None, WEIGHINGS, ["recipe", None, None], [None] * 3),
    ],
)
def test_the_recipe_and_the_weighed_zones_are_the_present_wastes(
    unweighed, weighings, recipes, weighed_zones
):
    wastes = [waste(unweighed=unweighed), waste(), waste()]
    wastes = format_2(wastes=wastes, today=TODAY, weighings=weighings, recipe="recipe")["wastes"]
    assert [each["recipe"] for each in wastes] == recipes
    assert [each["weighed_zones"] for each in wastes] == weighed_zones


def test_a_painted_sketch_gets_a_shape_for_each_name():
    project = open_project(FIXTURES / "version-2-edited.zonify")
    assert len(project.sketch.shapes) == len(project.sketch.names) > 0
    assert project.sketch is not project.today
