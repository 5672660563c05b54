"""What goes into a route's hours, beside collecting and turning."""

from dataclasses import replace

import pytest

import zonify
from tests.routes.driving import route_in
from tests.towns import box, grid, latlon
from zonify.actions.operation import change_operation
from zonify.settings.routes import RouteSettings


def minutes_on_the_road(work, **tags):
    """Those of driving 10 km to the town and 10 km back."""
    town = grid(2, 2)
    town.street([(2, 1), (3, 1)], "Link", highway="primary_link")
    town.street([(3, 1), (53, 1)], "Road", **{"oneway": "no"} | tags)
    city = town.city(boundary=box(0, 0, 2, 2))
    far, near = (route_in(city, depot=latlon(x, 1), **work)[0].hours for x in (53, 3))
    return 2 * 60 * (far - near)


@pytest.mark.parametrize(
    ("tags", "work", "kmh"),
    [
        ({"highway": "residential"}, {}, 25),
        ({"highway": "primary"}, {}, 35),
        ({"highway": "motorway"}, {}, 70),
        ({"highway": "motorway", "maxspeed": "130"}, {}, 80),
        ({"highway": "primary", "maxspeed": "100", "maxspeed:hgv": "60"}, {}, 42),
        ({"highway": "primary", "maxspeed": "50 mph"}, {}, 56.3),
        ({"highway": "primary", "maxspeed": "30"}, {}, 25),
        ({"highway": "residential", "maxspeed": "50"}, {}, 25),
        ({"highway": "residential", "maxspeed": "10"}, {}, 10),
        ({"highway": "motorway"}, {"driving_kmh": 25}, 25),
        ({"highway": "residential", "maxspeed": "10"}, {"driving_kmh": 40}, 40),
    ],
)
def test_a_road_has_the_speed_of_its_class_or_limit_unless_one_is_given(tags, work, kmh):
    assert minutes_on_the_road(work, **tags) == pytest.approx(60 * 20 / kmh, rel=0.005)


def test_the_usual_speed_is_one_for_all_roads_only_if_it_was_given(town, tmp_path):
    usual, given = RouteSettings(), RouteSettings(driving_kmh=25)
    assert (usual.driving_kmh, usual.one_speed, given.one_speed) == (25, False, True)
    assert [replace(each, tip_minutes=1).one_speed for each in (usual, given)] == [False, True]
    for values, is_one in (({"tip_minutes": 1}, False), ({"driving_kmh": 25.0}, True)):
        zonify.save_project(change_operation(zonify.Project(town), **values), tmp_path / "a.zonify")
        assert zonify.open_project(tmp_path / "a.zonify").route_settings.one_speed == is_one


def test_emptying_takes_as_long_at_a_depot_as_at_a_tip(town):
    hours = [
        route_in(town, trip_capacity=1500, **{place: latlon(0, 0)})[0].hours
        for place in ("depot", "tip")
    ]
    assert hours[0] == pytest.approx(hours[1])


def test_a_break_is_in_the_hours_and_about_halfway_through_the_directions(town):
    plain, rested = (route_in(town, break_minutes=minutes)[0] for minutes in (0, 45))
    assert rested.hours == pytest.approx(plain.hours + 0.75)
    (step,) = (step for step in rested.steps if step.action == "break")
    assert step.text == "Take a break of 45 min."
    assert step.minutes - 45 == pytest.approx(30 * plain.hours, rel=0.2)
    assert rested.steps[-1].minutes == pytest.approx(60 * rested.hours)


def test_a_break_can_make_another_truck_needed(town):
    shift = route_in(town)[0].hours + 0.3
    for minutes, zones in ((0, 1), (30, 2)):
        work = RouteSettings(break_minutes=minutes)
        settings = zonify.FleetSettings(shift_hours=shift, work=work, effort="quick")
        assert zonify.solve(town, settings).count == zones
