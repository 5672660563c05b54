"""The residents' page and the list of changes follow what the routes really collect."""

import csv
import html
import json
import re

import pytest
import shapely

import zonify
from tests.today.operations import today_plan
from tests.towns import SITE, Town, box, grid, latlon
from zonify.export.formats import change_bytes, format_findings, plan_bytes
from zonify.plan import edit


def answers(plan, street, **work):
    page = plan_bytes(plan, ".html", route_settings=zonify.RouteSettings(**work)).decode()
    entry = re.search(rf">{street}</summary>(.*?)</details>", page, re.S)[1]
    return [
        tuple(map(html.unescape, row))
        for row in re.findall(r"<span>(.*?)</span> <b>(.*?)</b>", entry)
    ]


@pytest.fixture(scope="module")
def plan():
    town = grid(2, 2)
    town.street([(2, 1), (50, 1)], "Farm Road")
    town.street([(1, 0), (1, -1)], "Gate Lane", maxheight="3")
    town.street([(1, -1), (1, -1.4)], "Back Lane")
    city = town.city(boundary=box(-1, -2, 3, 3))
    return zonify.solve(city, zonify.FleetSettings(trucks=1, week=["Mon"]))


def test_a_road_that_is_served_in_part_has_a_day_only_there(plan):
    assert answers(plan, "Farm Road") == [
        ("Between Calle 1 and a point 100 m east of Calle 1, both sides", "Monday · Zone 1"),
        ("The rest of the street", "Outside the collection area."),
    ]


@pytest.mark.parametrize("work", [{"corrections": [("close", *latlon(1, -0.5))]}, {"height_m": 4}])
def test_no_day_is_promised_where_no_route_comes_and_the_planner_is_told(plan, work):
    for street in ("Gate Lane", "Back Lane"):
        assert answers(plan, street) == [("", "Monday · Zone 1")]
        assert answers(plan, street, **work) == [("", "No collection at the door.")]
    (finding,) = format_findings(plan, ".html", zonify.RouteSettings(**work))
    assert "no day for 0.14 km of streets in zone 1" in finding.text
    assert format_findings(plan, ".html", zonify.RouteSettings()) == []


def test_a_dead_end_that_is_collected_from_its_mouth_keeps_its_day(plan):
    ((_, answer),) = answers(plan, "Back Lane", from_mouth_under_m=200, height_m=4)
    assert answer == "Monday · Zone 1. The truck stops at the entrance to the dead end."


def test_the_changes_name_just_the_part_that_moves_and_nothing_that_is_not_collected():
    town = Town()
    town.street([(x, 0) for x in range(21)], "Main Road")
    city = town.city()
    before = today_plan(city, {"West": (-1, -1, 10, 1), "East": (10, -1, 21, 1)})
    middles = SITE.metres(city.projection.degrees(city.blocks.places))[:, 0]
    plan = edit.move_blocks(before, ((middles > 1000) & (middles < 1300)).nonzero()[0], 1)
    (row,) = csv.DictReader(change_bytes(plan, ".csv").decode("utf-8-sig").splitlines())
    assert (row["side"], float(row["load"])) == ("both", pytest.approx(75, abs=0.1))
    assert re.fullmatch(
        r"a point 1,000 m from its \w+ end / a point 700 m from its east end", row["between"]
    )
    (feature,) = json.loads(change_bytes(plan, ".geojson"))["features"]
    assert SITE.to_metres(shapely.geometry.shape(feature["geometry"])).length == pytest.approx(
        300, abs=1
    )
    closed = zonify.RouteSettings(corrections=[("close", *latlon(5, 0))])
    assert len(change_bytes(plan, ".csv", "en", closed).splitlines()) == 1


def test_routes_of_another_plan_are_not_written_in_silence(tmp_path):
    city = grid(6, 6).city()
    plan, other = (zonify.solve(city, zonify.FleetSettings(trucks=count)) for count in (2, 3))
    routes = zonify.plan_routes(other)
    assert zonify.route_warnings(other, routes) == []
    (warning,) = zonify.route_warnings(plan, routes)
    assert "were found for other streets or waste" in warning
    with pytest.warns(UserWarning, match="Find the routes again"):
        zonify.write_plan(plan, tmp_path / "sheets.pdf", routes=routes)
