"""Projects that the second release saved, as every later one must open them. It only ever grows.

The files are never written again, and the values here are those that their release gave.

version-2-from-command.zonify is of eight by eight blocks, with a low bridge on Calle 2:

    zonify solve square.osm --today today.geojson --weighings log.csv --capacity 650 --trips 2
        --depot ... --tip ... --height-m 3.6 --effort quick --directions steps.csv -o FILE

version-2-edited.zonify is of six by six blocks from street lines, with bins and two districts. Its
runs are a plan by size from a sweep; a week that overruns its shift, routed and then edited; a plan
for three trucks; and that one rebalanced for four. It also has today's zones and a painted sketch,
which only the app shows.
"""

import re
from pathlib import Path

import pytest

import zonify
from tests.compatibility.release_2 import csv_rows, report
from tests.towns import latlon

FIXTURES = Path(__file__).parents[1] / "fixtures"
FROM_COMMAND = FIXTURES / "version-2-from-command.zonify"
EDITED = FIXTURES / "version-2-edited.zonify"


@pytest.fixture(params=["as stored", "saved again"])
def stored(request, tmp_path):
    """Gives the path of a project: the release's own file, or a copy that this code saved."""

    def stored(path):
        if request.param == "as stored":
            return path
        zonify.save_project(zonify.open_project(path), tmp_path / "again.zonify")
        return tmp_path / "again.zonify"

    return stored


def zones_of(plan):
    return [(zone.name, zone.day, zone.truck, round(zone.load)) for zone in plan.zones]


def routes_of(project):
    return [
        (
            route.zone,
            round(route.collecting_km, 1),
            round(route.empty_km, 1),
            round(route.hours, 2),
            [round(load) for load in route.trips],
            route.unreachable,
        )
        for route in project.routes
    ]


def assert_figures(plan, **figures):
    assert {name: plan.figures[name] for name in figures} == pytest.approx(figures, abs=0.011)


def assert_settings(settings, **values):
    assert {name: getattr(settings, name) for name in values} == values


def test_the_city_and_the_waste_from_the_command(stored):
    city = zonify.open_project(stored(FROM_COMMAND)).city
    assert (city.name, city.junction_count, city.block_count) == ("Square", 77, 64)
    assert (city.street_km, city.waste.total) == pytest.approx((14.4, 4525), abs=0.01)
    assert (city.waste.unit, len(city.waste.left_out)) == ("kg", 0)
    assert (len(city.notes), len(city.warnings), len(city.waste.notes)) == (2, 0, 2)
    assert "OpenStreetMap" in city.credit
    assert "log.csv" in city.waste.source
    assert "Mercado" in city.waste.notes[0]  # A route of the log that is no zone.


def test_the_plan_from_the_command(stored, tmp_path):
    project = zonify.open_project(stored(FROM_COMMAND))
    plan = project.plan
    assert ([len(run.versions) for run in project.runs], project.current) == ([1], 0)
    assert zones_of(plan) == [
        ("SW", "Mon+Thu", 1, 1298),
        ("SE", "Tue+Fri", 1, 867),
        ("NW", "Mon+Thu", 2, 1235),
        ("NE", "Tue+Fri", 2, 1125),
    ]
    assert_figures(
        plan, zones=4, legs_mean=4.5, legs_max=5, convexity_min=0.91, corners_mean=4.5,
        corners_max=5, load_dev_max_pct=23.32, load_max=1297.75, compactness=0.7, split=0,
        covered_pct=100, overlap_pct=0, moved_pct=4.47, day_changed_pct=1.49, trucks=2, rounds=2,
        round_legs_max=4, truck_dev_max_pct=4.3, lower_bound=4,
    )  # fmt: skip
    assert (len(plan.warnings), len(plan.before.zones), project.rates) == (0, 4, zonify.Rates())
    for settings in (plan.settings, project.settings):
        assert_settings(settings, trucks=None, capacity=650, trips=2, effort="quick")
        assert_settings(settings.work, depot=latlon(0, 0), tip=latlon(8, 8), height_m=3.6)
    # What changes can be listed only if the zones that the plan was made from were kept.
    zonify.write_changes(plan, tmp_path / "changes.csv")
    moved = sum(float(row["load"]) for row in csv_rows(tmp_path / "changes.csv"))
    assert moved == pytest.approx(0.0447 * 4525, abs=1)


def test_the_routes_from_the_command(stored):
    project = zonify.open_project(stored(FROM_COMMAND))
    assert routes_of(project) == [
        (1, 4.2, 5.6, 1.75, [624, 640], ["Calle 2"]),
        (2, 3.4, 4.4, 1.5, [407, 460], []),
        (3, 4.5, 4.1, 1.72, [642, 593], []),
        (4, 4.0, 3.6, 1.6, [578, 547], []),
    ]
    assert [len(route.steps) for route in project.routes] == [36, 29, 29, 29]
    (warning,) = zonify.route_warnings(project.plan, project.routes)
    assert "Calle 2" in warning


def test_the_city_the_waste_and_the_rates_of_the_edited_project(stored):
    project = zonify.open_project(stored(EDITED))
    city = project.city
    assert (city.name, city.junction_count, city.block_count) == ("Villa", 45, 36)
    assert (city.street_km, city.waste.total) == pytest.approx((8.4, 2340), abs=0.01)
    assert (len(city.notes), len(city.warnings), len(city.waste.notes)) == (7, 2, 2)
    assert "Villa Ñandú" in city.credit
    assert "quizás" in city.warnings[0]  # A direction that was not understood.
    assert [row for row, _, _ in city.waste.left_out] == [38, 39]
    assert project.rates == zonify.Rates(
        cost_per_km=1.2, cost_per_hour=40, cost_per_truck_year=30_000, co2_kg_per_km=1.1,
        collections_a_week=3, currency="UYU",
    )  # fmt: skip
    assert ([len(run.versions) for run in project.runs], project.current) == ([1, 3, 1, 1], 1)


def test_the_week_that_overruns_its_shift_and_its_edits(stored):
    project = zonify.open_project(stored(EDITED))
    solved, moved, renamed = project.runs[1].versions
    assert renamed is project.plan
    mondays = [("", "Mon", 2, 530), ("", "Mon", 1, 640)]
    assert zones_of(solved) == [*mondays, ("", "Tue:night", 2, 610), ("", "Tue:night", 1, 560)]
    assert zones_of(moved) == [*mondays, ("", "Tue:night", 2, 570), ("", "Tue:night", 1, 600)]
    assert zones_of(renamed) == [("Ñandú", "Mon", 2, 530), *zones_of(moved)[1:]]
    assert_figures(solved, legs_max=6, convexity_min=0.82, truck_dev_max_pct=2.56)
    assert_figures(
        renamed, zones=4, legs_max=8, convexity_min=0.79, corners_mean=6, load_dev_max_pct=9.4,
        trucks=2, rounds=2, round_legs_max=2, truck_dev_max_pct=5.98,
    )  # fmt: skip
    # Each is over the shift, and the edit changed by how much.
    assert [len(plan.warnings) for plan in (solved, moved, renamed)] == [1, 1, 1]
    assert ["1.02" in plan.warnings[0] for plan in (solved, moved, renamed)] == [False, True, True]
    for settings in (renamed.settings, project.settings):
        assert_settings(settings, trucks=2, shift_hours=0.5, tolerance=10, seed=3, effort="quick")
        assert list(settings.week) == ["Mon", "Tue:night"]
        assert_settings(settings.work, depot=latlon(0, 0), tip=latlon(6, 6), driving_kmh=20)
        assert [tuple(row) for row in settings.work.corrections] == [("close", *latlon(5.5, 6))]


def test_only_the_routes_that_the_edit_left_alone_still_fit(stored):
    project = zonify.open_project(stored(EDITED))
    assert routes_of(project) == [
        (1, 2.7, 2.5, 0.96, [530], []),
        (2, 2.2, 2.4, 0.9, [640], ["Calle 6"]),
    ]
    assert len(zonify.route_warnings(project.plan, project.routes)) == 2


def test_the_districts_still_bind(stored):
    # They halve the town, so three zones cannot be equal, as they are in the third run.
    project = zonify.open_project(stored(EDITED))
    plan = zonify.solve(project.city, zonify.FleetSettings(trucks=3, effort="quick"))
    assert plan.figures["load_max"] == pytest.approx(1170)


def test_the_plan_by_size(stored):
    plan = zonify.open_project(stored(EDITED)).runs[0].plan
    # It was made before the bins were loaded, and keeps the waste by length.
    assert zones_of(plan) == [("", "", None, 525)] * 4
    assert (len(plan.before.zones), len(plan.merged.zones), len(plan.warnings)) == (4, 4, 0)
    assert_figures(
        plan, candidates=52, selected=4, lower_bound=4, objective=4.012, deepest_overlap=2,
        reached_pct=100, legs_max=3, compactness=0.79,
    )  # fmt: skip
    assert plan.figures["optimal"] is True
    assert isinstance(plan.settings, zonify.CoverSettings)
    assert_settings(plan.settings, min_km=0.41, max_km=0.43, effort="quick", tidy=True)
    assert plan.settings.merge_rule == "smallest"  # That release had no other.


def test_the_plan_that_was_rebalanced_from_another(stored):
    first, plan = (run.plan for run in zonify.open_project(stored(EDITED)).runs[2:])
    assert zones_of(first) == [("Alto", "", None, 780), ("", "", None, 780), ("", "", None, 780)]
    assert zones_of(plan) == [
        ("Alto", "", None, 600),
        ("", "", None, 600),
        ("", "", None, 600),
        ("", "", None, 540),
    ]
    assert [round(zone.load) for zone in plan.before.zones] == [780] * 3
    assert_figures(plan, moved_pct=23.08, load_dev_max_pct=7.69, legs_max=4)
    assert_settings(plan.settings, trucks=4, tolerance=10, effort="quick")
    assert (len(first.warnings), len(plan.warnings)) == (0, 0)


def facts(sentence):
    """Its numbers, whatever their marks, and the names that it quotes."""
    numbers = re.findall(r"\d+", re.sub(r"(?<=\d)[.,](?=\d)", "", sentence))
    return sorted(numbers + re.findall(r"[“«](.*?)[”»]", sentence))


@pytest.mark.parametrize("path", [FROM_COMMAND, EDITED], ids=lambda path: path.stem)
def test_stored_notes_and_warnings_are_given_in_spanish(stored, path):
    path = stored(path)
    city = zonify.open_project(path).city
    found = report("solve --trucks 2 --language es", str(path))
    for key, sentences in {
        "notes": [*city.notes, city.waste.source],
        "warnings": [*city.warnings, *city.waste.notes],
    }.items():
        # The solve may add sentences of its own. Each stored one must be there, by its facts.
        unmatched = [facts(sentence) for sentence in found[key]]
        for sentence in sentences:
            assert sentence not in found[key]
            assert facts(sentence) in unmatched, sentence
            unmatched.remove(facts(sentence))
        # A sentence may be made of several, and none of them may stay in English.
        assert not re.findall(r"\b(?:the|of|and|by|is|are|per|out)\b", " ".join(found[key]), re.I)
