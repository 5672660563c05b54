import json
import re
from threading import Event

import pytest
import shapely

import zonify
from tests.pages.projects import project_file
from tests.towns import grid, latlon, ragged_town
from zonify.ui.zones import pace

LEFT, RIGHT = 0, 1


@pytest.fixture
def tuner(arrive):
    """On the Zones page, with an irregular town in zones of 0.3 to 0.4 km."""
    visitor = arrive()
    visitor.upload({"town.osm": ragged_town(2, 12).xml()})
    visitor.go("Zones")
    visitor.slide("Distance range (km)", 0.3, 0.4)
    return visitor


def downloaded(visitor, label="GeoJSON"):
    features = json.loads(visitor.download(label))["features"]
    return {
        each["properties"]["zone"]: shapely.geometry.shape(each["geometry"]) for each in features
    }


def drawn(visitor, side):
    return {
        zone["number"]: shapely.Polygon([(lon, lat) for lat, lon in zone["rings"][0]])
        for zone in visitor.map(side).zones
    }


def assert_same_zones(one, other):
    assert one.keys() == other.keys()
    for number, shape in one.items():
        assert shape.symmetric_difference(other[number]).area < 0.05 * shape.area


def runs(visitor):
    """How many the strip has."""
    return sum(bool(re.fullmatch(r"Plan \d+( ✎)?", line)) for line in visitor.text().splitlines())


def test_a_town_is_solved_by_typing_a_range_and_downloaded_without_leaving_the_page(arrive):
    visitor = arrive()
    visitor.upload({"no extension": grid(8, 8).xml()})
    visitor.press("Make zones by size")
    assert runs(visitor) == 1
    visitor.fill("Shortest diagonal (km)", 0.56)
    visitor.fill("Longest diagonal (km)", 0.57)
    visitor.sees("4 zones, 0.6 to 0.6 km across; all are in or near the range.")
    assert [len(visitor.map(side).zones) for side in (LEFT, RIGHT)] == [4, 4]
    assert "0.57 km across, 0.19 km², 3.6 km of streets" in visitor.map(RIGHT).zones[3]["facts"][1]
    features = json.loads(visitor.download("GeoJSON"))["features"]
    assert [each["properties"]["across_km"] for each in features] == [0.57] * 4
    visitor.unfold("More files")
    streets = visitor.download("Streets, with the zone on each side")
    assert len(json.loads(streets)["features"]) == 144
    visitor.click_map(*latlon(6.5, 1.5), index=RIGHT)
    visitor.go("Adjust")
    visitor.sees("Zone 4")


def test_the_right_map_is_the_plan_with_tidying_off_and_on(tuner):
    tuner.sees("Before merging")
    tuner.sees("After merging")
    merged, before = drawn(tuner, RIGHT), drawn(tuner, LEFT)
    assert_same_zones(merged, downloaded(tuner))
    assert len(before) > len(merged)
    for piece in before.values():
        assert max(piece.intersection(zone).area for zone in merged.values()) > 0.9 * piece.area
    assert len(tuner.map(LEFT).drawn("candidates")) == 1

    tuner.choose("Tidy the outlines")
    tuner.sees("After merging and tidying")
    tuner.sees("Tidying off → on")
    tidied = drawn(tuner, RIGHT)
    assert_same_zones(tidied, downloaded(tuner))
    assert tidied != merged and tidied.keys() == merged.keys()
    assert all(tidied[number].intersection(merged[number]).area > 0 for number in merged)
    tuner.unfold("More files")
    assert_same_zones(merged, downloaded(tuner, "Zones after merging"))
    assert len(downloaded(tuner, "Zones before merging")) == len(before)

    tuner.choose("Tidy the outlines")  # The first run comes back, and is not solved again.
    assert (drawn(tuner, RIGHT), runs(tuner)) == (merged, 2)
    tuner.go("Adjust")
    assert drawn(tuner, 0) == merged


def test_each_control_shows_what_it_acts_on(arrive, monkeypatch):
    visitor = arrive()
    visitor.upload({"town.osm": ragged_town(2, 12).xml()})
    visitor.go("Zones")
    (undivided,) = visitor.map(LEFT).drawn("quadrants")
    visitor.slide("Distance range (km)", 0.3, 0.4)
    assert len(visitor.map(LEFT).drawn("candidates")[0]["paths"]) >= 3
    visitor.slide("Quadrant size (km)", 0.5)
    (divided,) = visitor.map(LEFT).drawn("quadrants", "candidates")
    assert len(divided["paths"]) == len(undivided["paths"]) + 4
    assert visitor.value("Quadrant width (km)") == visitor.value("Quadrant height (km)") == "0.5"

    monkeypatch.setattr(pace, "QUICK_SECONDS", 0)
    visitor.slide("Overlap limit", 1)  # Before it is solved.
    assert visitor.map(LEFT).drawn("breach") and not visitor.map(LEFT).drawn("overlap")
    visitor.choose("Polygons")
    visitor.sees("polygons chosen of")
    assert not visitor.map(RIGHT).drawn("breach", "too-small", "quadrants")


def test_a_line_says_what_changed_and_a_click_brings_a_run_back_with_its_values(tuner):
    first = drawn(tuner, RIGHT)
    tuner.slide("Distance range (km)", 0.5, 0.6)
    second = drawn(tuner, RIGHT)
    tuner.sees(f"Distance range 0.3 to 0.4 km → 0.5 to 0.6 km: {len(first)} → {len(second)} zones")
    tuner.choose("By trucks")
    tuner.slide("Trucks", 3)
    tuner.press("Plan 1")
    assert [tuner.value(f"{end} diagonal (km)") for end in ("Shortest", "Longest")] == [
        "0.3",
        "0.4",
    ]
    assert_same_zones(first, downloaded(tuner))
    tuner.finds_no("not on the maps yet")
    tuner.select("Compare with", "Plan 2")
    assert (drawn(tuner, LEFT), drawn(tuner, RIGHT), runs(tuner)) == (second, first, 3)


def test_a_slow_solve_waits_for_the_button(tuner, monkeypatch):
    monkeypatch.setattr(pace, "QUICK_SECONDS", 0)
    first = drawn(tuner, RIGHT)
    tuner.slide("Distance range (km)", 0.5, 0.6)
    tuner.sees("Your new values are not on the maps yet")
    assert_same_zones(first, downloaded(tuner))
    tuner.press("Make zones")
    tuner.finds_no("not on the maps yet")
    assert len(drawn(tuner, RIGHT)) < len(first)


def test_a_backwards_range_is_flagged_and_not_solved(tuner):
    tuner.finds_no("runs backwards")
    tuner.fill("Shortest diagonal (km)", 0.5)
    tuner.sees("The range runs backwards")
    assert runs(tuner) == 1
    tuner.fill("Longest diagonal (km)", 0.6)
    tuner.finds_no("runs backwards")
    assert runs(tuner) == 2


def test_zones_far_outside_the_range_are_named_marked_and_explained(tuner):
    tuner.unfold("Advanced")
    tuner.select("Merge rule", "smallest neighbour")
    tuner.fill("Merge threshold", 1)
    features = json.loads(tuner.download("GeoJSON"))["features"]
    wide = [
        each["properties"]["zone"] for each in features if each["properties"]["across_km"] > 0.5
    ]
    assert len(wide) > 1
    tuner.sees(f"Far wider than 0.3 to 0.4 km: zones {', '.join(map(str, wide))},")
    tuner.sees("The rule of the smallest neighbour looks only at area.")
    assert len(tuner.map(RIGHT).drawn("out-of-range")[0]["paths"]) == len(wide)


def test_a_plan_by_trucks_has_one_map_one_sentence_and_its_draft_on_request(planner):
    planner.sees("4 zones, all within 0% of the mean load.")
    assert planner.count("component_instance") == 1
    planner.slide("Trucks", 3)
    planner.sees("Trucks 4 → 3: 4 → 3 zones")
    planner.choose("By load")
    loads = [
        each["properties"]["load_kg"]
        for each in json.loads(planner.download("GeoJSON"))["features"]
    ]
    meaning = dict(planner.map().overlay["key"])
    said = [meaning[zone["colour"]] for zone in planner.map().zones]
    assert "heavier" in said[loads.index(max(loads))] and "lighter" in said[loads.index(min(loads))]
    planner.choose("First draft")
    assert planner.count("component_instance") == 2
    assert planner.count("dataframe") == 0
    planner.choose("Table and chart, below")
    assert planner.count("dataframe") == planner.count("vega_lite_chart") == 1


def test_planning_a_week_keeps_about_as_many_zones(planner):
    planner.fill("Trucks", 9)
    planner.choose("Plan a whole week")
    planner.sees("2 trucks × 5 rounds = 10 zones")
    planner.sees("10 zones for 2 trucks, all within")
    assert [meaning for _, meaning in planner.map().overlay["key"]][:2] == ["Mon", "Tue"]
    planner.choose("First draft")  # It has no days, so it must not wear their colours.
    left, right = ({zone["colour"] for zone in planner.map(side).zones} for side in (LEFT, RIGHT))
    assert (len(right), left & right) == (5, set())
    planner.choose("First draft")
    planner.choose("Plan a whole week")
    assert (planner.value("Trucks"), planner.metric("Zones")) == ("9", "9")


def test_solving_again_asks_before_it_leaves_locks_and_names_behind(planner):
    planner.go("Adjust")
    planner.fill("Name", "Puerto")
    planner.press("Lock")
    planner.go("Zones")
    planner.slide("Trucks", 2)
    planner.sees("New zones will not keep your locks (1) and names (1).")
    planner.press("Keep this plan")
    assert (planner.value("Trucks"), runs(planner)) == ("4", 1)
    planner.go("City")
    planner.press("Make 4 balanced zones")
    planner.press("Make new zones")
    assert runs(planner) == 2
    planner.press("Plan 1 ✎")
    assert planner.map().zones[0]["facts"][0] == "Zone 1: Puerto"


def test_a_plan_that_is_opened_elsewhere_gives_the_controls_its_values(arrive, town):
    visitor = arrive()
    settings = zonify.CoverSettings(min_km=0.56, max_km=0.57, alpha=0.02)
    visitor.upload({"a.zonify": project_file(zonify.solve(town, settings))})
    assert visitor.value("Overlap penalty (alpha)") == "0.02"
    visitor.sees("After merging and tidying")
    visitor.press("Balance these zones")
    assert visitor.value("Trucks") == "4"
    visitor.finds_no("not on the maps yet")
    for address in ("Solve", "Result"):
        visitor.open(address)
        visitor.sees("Before rebalancing")


def test_bringing_back_an_earlier_plan_takes_no_limit_away(planner):
    planner.choose("By capacity")
    planner.fill("Truck capacity (kg)", 800)
    planner.press("Plan 1")
    planner.sees("Limits: 800 kg a zone.")
    planner.sees("The waste, limits or districts have changed")
    planner.fill("Trucks", 3)
    planner.sees("Over the capacity of 800 kg: zones 1, 2, 3")


def test_a_rebalanced_plan_is_not_swapped_for_new_zones_without_asking(planner):
    planner.go("Today")
    planner.choose("3. Rebalance")
    planner.fill("Trucks", 3)
    planner.press("Find the least change")
    planner.go("Zones")
    planner.slide("Tolerance (%)", 10)
    planner.sees("New zones start from nothing.")
    planner.finds_no("press Make zones")
    planner.press("Rebalance with the least change")
    assert planner.value("Tolerance (%)") == "10"
    planner.sees("Find the least change")


def test_a_solve_that_was_stopped_before_tidying_does_not_claim_it(arrive, town):
    settings, stop, visitor = zonify.CoverSettings(min_km=0.3, max_km=0.4), Event(), arrive()
    plan = zonify.solve(town, settings, stop=stop, on_draft=lambda _: stop.set())
    visitor.upload({"a.zonify": project_file(plan)})
    visitor.sees("After merging")
    visitor.finds_no("and tidying")
