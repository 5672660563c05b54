"""The pages keep a limit for later plans, show it, and let it be taken away."""

import shapely

import zonify
from tests.today.operations import zones_file
from tests.towns import geojson, latlon, shape


def saved(visitor):
    visitor.go("Print and save")
    return zonify.open_project(visitor.download("Project file"))


def test_a_capacity_holds_for_the_next_plan_until_it_is_unticked(planner):
    planner.go("Zones")
    planner.choose("By capacity")
    planner.fill("Truck capacity (kg)", 1000)
    planner.press("Make zones")
    planner.go("Explore")
    planner.sees("Plan 2: 1,000 kg a trip, 1 trip")
    planner.go("Zones")
    planner.choose("By trucks")
    planner.sees("Limits: 1,000 kg a zone.")
    planner.solve_for(2)
    planner.sees("Over the capacity of 1,000 kg: zones 1, 2")
    planner.go("Zones")
    planner.unfold("Advanced")
    planner.choose("Keep each zone within a capacity")
    planner.finds_no("Limits:")
    planner.press("Make zones")
    planner.finds_no("Over the capacity")
    assert [run.plan.settings.capacity for run in saved(planner).runs] == [None, 1000, 1000, None]


def test_a_capacity_that_was_only_looked_at_limits_nothing(planner):
    planner.go("Zones")
    planner.choose("By capacity")
    planner.solve_for(1)
    assert saved(planner).plan.settings.capacity is None


def test_the_way_of_working_and_the_printed_name_are_saved(planner):
    planner.go("Routes")
    planner.unfold("Depot and tips")
    planner.fill("Depot", "north")
    planner.sees("give a latitude and a longitude")
    planner.fill("Depot", "{}, {}".format(*latlon(0, 0)))
    planner.fill("Tip", "{}, {}".format(*latlon(8, 8)))
    planner.fill("Tip 2", "{}, {}".format(*latlon(0, 8)))
    planner.fill("Tip 1", "")
    planner.go("Print and save")
    planner.unfold("Name, crest and date on the handouts")
    planner.fill("The city's name, as it is printed", "Villa Clara")
    project = saved(planner)
    assert (project.route_settings.depot, project.route_settings.tips) == (
        latlon(0, 0),
        (latlon(0, 8),),
    )
    assert project.city.name == "Villa Clara"


def test_the_result_shows_todays_zones_as_they_were_drawn(planner):
    wandering = [(4, -1), (4, 1), (4.4, 1), (4.4, 3), (3.6, 3), (3.6, 5), (4.4, 5), (4.4, 9)]
    halves = [shape(shapely.Polygon([*wandering, (x, 9), (x, -1)])) for x in (-1, 9)]
    planner.go("Today")
    planner.upload({"today.geojson": geojson(halves)})
    drawn = [planner.metric(label) for label in ("Street names per zone", "Load gap (%)")]
    planner.press("Open them as a plan")
    today, fitted = (
        [planner.metric(label, side) for label in ("Street names per zone", "Load gap (%)")]
        for side in (0, 1)
    )
    assert today == drawn != fitted
    planner.finds_no("The request takes more")


def test_districts_are_read_by_the_chosen_column_checked_and_removed(planner):
    bounds = {"A": (-1, -1, 3, 9), "B": (3, -1, 6, 9), "C": (6, -1, 9, 9)}
    planner.go("Zones")
    planner.unfold("Advanced")
    planner.fill("Named by", "lot")
    planner.upload({"lots.geojson": zones_file(bounds, lot=["West", "East", "East"])})
    planner.sees("Zones keep within 2 districts.")
    planner.go("Zones")
    planner.sees("Across the border of a district: zones 1, 3.")
    planner.go("Zones")
    planner.press("Remove them")
    assert saved(planner).city.districts is None
