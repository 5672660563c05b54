"""Faults that the machine found, or that its checks pointed to, each in the fewest steps."""

from dataclasses import replace

import numpy as np
import shapely

from tests.promises.files import Files, command
from tests.promises.machine import User
from tests.promises.towns import TOWNS, areas_file, bins, bins_file, drawing, log_file
from tests.towns import latlon
from zonify import FleetSettings, Project
from zonify.actions.operation import change_operation
from zonify.actions.rebalancing import Rebalancing, open_today_as_plan, rebalance
from zonify.actions.runs import edit_plan, find_routes, with_runs
from zonify.actions.solving import remeasure, solve, solve_rest
from zonify.actions.today import read_districts, read_today, weigh
from zonify.actions.waste import WasteTable, grow_waste, use_table
from zonify.plan.edit import lock_zones, merge_zones, set_day, set_truck
from zonify.project.file import open_project, project_bytes
from zonify.readers.files import File
from zonify.settings.reading import AreasReading, ZonesReading

GRID, ROAD, VILLAGES = (TOWNS[name] for name in ("grid", "long-road", "two-villages"))


def solved(town, **settings):
    return solve(Project(town.city), FleetSettings(effort="quick", **settings))


def with_today(project, town, kind, days=()):
    return read_today(project, areas_file(drawing(town, kind), days), ZonesReading())


def with_districts(project, town):
    return read_districts(project, areas_file(drawing(town, "on-streets")), AreasReading())


def heaviest_zone(files):
    return max(zone["load_kg"] for zone in files.zones.values())


def test_routes_found_after_the_truck_shrinks_fit_the_new_truck():
    files = Files(find_routes(change_operation(solved(GRID, capacity=450), capacity=120)))
    assert max(step["load"] for steps in files.directions.values() for step in steps) <= 120


def test_solving_the_rest_after_the_truck_shrinks_fits_the_new_truck():
    files = Files(solve_rest(change_operation(solved(GRID, capacity=450), capacity=260)))
    assert heaviest_zone(files) <= 260 or files.says("over-capacity")


def test_a_capacity_given_after_the_plan_is_checked():
    files = Files(find_routes(change_operation(solved(GRID, trucks=1), capacity=260, trips=1)))
    assert files.says("over-capacity", zone=1)
    assert files.says("extra-trips", zone=1)


def test_districts_given_after_the_plan_are_checked():
    assert Files(with_districts(solved(GRID, trucks=1), GRID)).says("crosses-district", zone=1)


def test_one_truck_for_both_sides_leaves_no_zone_without_a_kerb_in_silence():
    files = Files(solved(ROAD, trucks=3, border_streets="one-truck"))
    assert all(
        files.kerbs_of(zone) or files.says("zone-without-kerbs", zone=zone) for zone in files.zones
    )


def test_a_weighed_zone_within_one_long_kerb_keeps_its_weight():
    """Zone B holds a bin, and lies wholly in the service area, but has most of no kerb."""
    table = WasteTable(File("bins.csv", bins_file(bins(ROAD, 40))))
    project = with_today(use_table(Project(ROAD.city), table, {}), ROAD, "three")
    project = weigh(project, log_file((("A", 300), ("B", 200), ("C", 150)), 2))
    assert round(project.city.waste.total) == 650


def test_measuring_again_still_says_that_todays_zones_were_fitted():
    project = open_today_as_plan(with_today(Project(GRID.city), GRID, "off-streets"))
    assert Files(project).says("fitted-to-blocks")
    files = Files(remeasure(grow_waste(project, 30)))
    assert files.changes_table and files.says("fitted-to-blocks")


def test_merging_two_zones_takes_no_kerb_from_a_locked_one():
    project = edit_plan(solved(VILLAGES, trucks=3, border_streets="one-truck"), lock_zones, [1])
    merged = Files(edit_plan(project, merge_zones, 2, 3))
    assert Files(project).kerb_numbers_of(1) in map(merged.kerb_numbers_of, merged.zones)


def test_the_report_counts_a_truck_that_was_added_to_todays_zones():
    project = with_today(Project(GRID.city), GRID, "on-streets", ("Mon", "Tue"))
    files = Files(edit_plan(open_today_as_plan(project), set_truck, 2, 2))
    assert {zone["truck"] for zone in files.zones.values()} == {1, 2}
    assert "The proposal has 2 zones, for 2 trucks." in files.report


def test_giving_each_kerb_back_to_its_zone_says_what_that_moves():
    project = solved(VILLAGES, trucks=3, border_streets="one-truck")
    as_it_is = Rebalancing(method={"border_streets": "each-kerb"}, max_moved=0)
    files = Files(rebalance(project, as_it_is, project.plan))
    assert not files.changes_table or files.says("border-streets-moved")


def test_a_route_that_is_cut_off_from_the_depot_says_so():
    """Zone 2 lies beyond the closed street, and its directions still leave from the depot."""
    town = TOWNS["dead-ends"]
    project = open_today_as_plan(with_today(Project(town.city), town, "on-streets"))
    closed = [("close", *latlon(0.5, 0))]
    files = Files(find_routes(change_operation(project, depot=latlon(0, 0), corrections=closed)))
    starts_there = shapely.Point(files.routes[2]["shape"].coords[0]).distance(shapely.Point(0, 0))
    assert starts_there < 0.01 or any("depot" in each["text"] for each in files.findings)


def test_a_command_that_moves_nothing_keeps_the_border_streets_within_districts(tmp_path):
    old, new = tmp_path / "old.zonify", tmp_path / "new.zonify"
    table = WasteTable(File("bins.csv", bins_file(bins(GRID, 200))))
    project = with_districts(use_table(Project(GRID.city), table, {}), GRID)
    settings = FleetSettings(trucks=4, tolerance=10, border_streets="one-truck", effort="quick")
    project = solve(project, settings)
    old.write_bytes(project_bytes(project))
    flags = ("--max-moved", 0, "--border-streets", "one-truck", "-o", new)
    assert command("solve", old, "--today", old, *flags)["moved_pct"] == 0
    assert Files(open_project(new)).kerbs == Files(project).kerbs


def test_the_report_keeps_a_zone_of_today_that_lies_within_one_long_kerb():
    files = Files(with_today(solved(ROAD, trucks=2), ROAD, "three"))
    assert "Today there are 3 zones" in files.report


def test_a_project_opens_after_its_only_zone_with_days_is_merged_away():
    project = edit_plan(edit_plan(solved(GRID, trucks=2), set_day, 2, "Mon"), merge_zones, 1, 2)
    assert open_project(project_bytes(project)).plan.count == 1


def test_a_locked_zone_keeps_its_number_when_its_waste_is_on_its_borders():
    user = User(TOWNS["two-villages"])
    user.begin(kind="three", days=(), trucks=4, border="one-truck", start=50)
    user.lock(1, unlock=False)
    user.use_bins(200)
    user.meet_the_request(True, False)
    assert user.project.plan.locked == {1}
    user.promises_hold()


def test_routes_for_the_plans_smaller_truck_say_so():
    project = find_routes(solved(GRID, capacity=260, trips=2))
    assert not Files(project).says("plan-has-smaller-truck")
    larger = change_operation(project, capacity=900, trips=1)
    assert Files(larger).says("plan-has-smaller-truck")


def test_a_zone_with_no_kerb_serves_no_street():
    project = solved(ROAD, trucks=4, border_streets="one-truck")
    plan = project.plan
    emptied = replace(plan, owners=np.where(plan.owners == 0, 1, plan.owners))
    (sheet,) = (page for page in Files(with_runs(project, emptied)).sheets if "Zone 1 Out" in page)
    assert "No street is collected" in sheet and "Streets served" not in sheet


def test_the_unchanged_plan_of_a_trade_off_gives_each_truck_one_type():
    user = User(VILLAGES)
    user.draw_today("off-streets", ("Mon+Thu", "Tue+Fri"))
    user.open_today()
    user.give_fleet()
    project = rebalance(
        user.project, Rebalancing(method={"effort": "quick"}, with_steps=True), user.project.plan
    )
    zones = project.run.trade_off[0].zones
    assert {(zone.truck, zone.truck_type) for zone in zones} == {(1, "large"), (2, "small")}
