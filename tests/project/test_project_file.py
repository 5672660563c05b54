import io
import json
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import zonify
from tests.towns import block_at, box, geojson, grid, latlon, zipped
from zonify import InputError, Project, Run, open_project, save_project
from zonify.actions.runs import find_routes
from zonify.export.formats import plan_bytes
from zonify.numeric.memo import Memo
from zonify.plan import edit
from zonify.project import migrations
from zonify.project.archive import DOCUMENT
from zonify.project.file import project_bytes
from zonify.project.findings import findings_of
from zonify.project.model import SweepTable
from zonify.text.messages import Message, translate

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "version-1.zonify"


def full_project():
    town = grid(4, 4, by_block=True)
    town.way([(0.1, 0.1), (0.3, 0.1), (0.3, 0.3), (0.1, 0.1)], building="yes")
    turn = [("way", 1, "from"), ("node", town.nodes[1, 0], "via"), ("way", 2, "to")]
    town.relation(turn, type="restriction", restriction="no_straight_on")
    city = town.city()
    weighed = zonify.load_waste(city, b"calle,kg\nCalle 1,400\nAvenida 3,200\nNinguna,5")
    work = zonify.RouteSettings(depot=latlon(0, 0), driving_kmh=30)
    by_size = zonify.solve(city, zonify.CoverSettings(min_km=0.27, max_km=0.29))
    settings = zonify.FleetSettings(trucks=2, capacity=500, border_streets="one-truck", work=work)
    by_fleet = zonify.solve(weighed, settings)
    moved = edit.move_blocks(by_size, [block_at(city, 2.5, 3.5)], 1)
    edited = edit.lock_zones(edit.rename_zone(moved, 2, "Ñandú"), [3])
    today = zonify.score_zones(weighed, geojson([box(-1, -1, 2.5, 5)], [{"name": "Oeste"}]))
    sweep = SweepTable("trucks", (("2", 1), ("9", Message("Done"))))
    runs = (Run((by_size, moved, edited)), Run((by_fleet,)))
    return Project(
        weighed, runs, 0, settings, by_fleet.problem.operation, today.existing, sweep=sweep
    )


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_project_comes_back_whole(tmp_path):
    project = full_project()
    save_project(project, tmp_path / "a.zonify")
    opened = open_project(tmp_path / "a.zonify")
    assert members(project_bytes(opened))[DOCUMENT].count(b"$message") == members(
        project_bytes(project)
    )[DOCUMENT].count(b"$message")
    assert (opened.city.key, opened.settings, opened.operation, opened.sweep) == (
        project.city.key,
        project.settings,
        project.operation,
        project.sweep,
    )
    for run, saved in zip(opened.runs, project.runs, strict=True):
        for plan, original in zip(run.versions, saved.versions, strict=True):
            assert plan_bytes(plan, ".geojson") == plan_bytes(original, ".geojson")
            assert (plan.figures, plan.warnings, plan.locked) == (
                original.figures,
                original.warnings,
                original.locked,
            )
    assert opened.today.is_same_as(project.today)
    Memo.forget_all()  # Or the search would run on the mesh of the city that was saved.
    assert np.array_equal(
        zonify.solve(opened.city, opened.settings).labels, project.runs[1].plan.labels
    )


def test_a_file_of_format_1_opens_for_good():
    project = open_project(VERSION_1)
    plan = project.plan
    assert [len(run.versions) for run in project.runs] == [3, 1]
    assert (plan.names, plan.locked, plan.before.count) == (("", "Ñandú", "", ""), {2}, 4)
    assert plan.loads.round().tolist() == [312, 188, 250, 250]
    assert (project.city.waste.total, project.city.waste.left_out[0][0]) == (pytest.approx(600), 4)
    assert (
        translate(project.city.waste.left_out[0][1], "es")
        == "la calle no existe en el área de servicio"
    )
    assert (
        project.settings.trucks,
        project.route_settings.driving_kmh,
        project.sweep.parameter,
    ) == (
        2,
        30,
        "trucks",
    )
    assert (project.today.names[0], len(project.city.buildings)) == ("Oeste", 1)
    assert len(project.city.streets.forbidden.sizes) == 1
    assert len(zonify.plan_routes(project.runs[1].plan)) == 2
    assert zonify.solve(project.city, zonify.FleetSettings(trucks=3)).count == 3


def test_a_file_of_format_2_opens_for_good():
    project = open_project(VERSION_1.with_name("version-2.zonify"))
    plan = project.plan
    assert [(zone.name, zone.day, zone.truck, round(zone.load)) for zone in plan.zones] == [
        ("Ñandú", "Mon", 2, 1170),
        ("SE", "Tue:night", 2, 1130),
        ("NW", "Mon", 1, 1000),
        ("NE", "Tue:night", 1, 1000),
    ]
    assert (plan.settings.week, plan.figures["day_changed_pct"]) == (("Mon", "Tue:night"), 3.02)
    assert [len(route.stop_ids) for route in project.routes] == [18, 14, 16, 16]
    assert project.rates == zonify.Rates(cost_per_km=1.5, currency="€")
    assert (len(project.weighings.log.kg), project.today.days) == (16, ("Mon", "Tue") * 2)
    assert (project.city.districts.names, project.sketch.names[0]) == (("South", "North"), "SW")
    assert (project.route_settings.corrections[0].action, project.origin.source.name) == (
        "close",
        "square.osm",
    )
    assert len(project.runs[0].plan.stages.polygons.sizes) > 0
    assert zonify.rebalance(plan).count == 4


def test_what_format_2_kept_in_other_forms_is_migrated():
    project = open_project(VERSION_1.with_name("version-2-edited.zonify"))
    sketch, blocks = project.sketch, project.city.blocks
    assert (sketch.names, sketch.days) == (("Puerto", "Vacía", "Loma"), ("Mon", "", "Tue+Fri"))
    painted = ([0, 1, 6, 11], [], [2, 3, 4, 5, 12, 13, 14, 15])
    assert [shape.area for shape in sketch.shapes] == pytest.approx(
        [blocks.area_m2[each].sum() for each in painted]
    )
    assert (project.today.source, project.today.names) == ("zonas.geojson", ("Oeste", "Este"))
    solved, edited, _ = project.runs[1].versions
    assert (solved.hours_are_estimates, edited.hours_are_estimates) == (False, True)
    assert [each.code for each in edited.findings].count("over-shift") == 1
    assert project.runs[3].plan.baseline.is_drawn is False
    assert "rows-left-out" in [each.code for each in project.city.waste.findings]


def test_a_project_that_the_command_saved_in_format_2_has_its_truck_and_todays_zones():
    project = open_project(VERSION_1.with_name("version-2-from-command.zonify"))
    assert project.today.names == ("SW", "SE", "NW", "NE")
    assert (project.problem.capacity, project.operation.trips) == (project.settings.capacity, 2)
    assert (project.operation.truck.height_m, len(project.current_routes)) == (3.6, 4)


def test_routes_of_format_2_are_kept_with_their_directions_until_they_are_found_again():
    project = open_project(VERSION_1.with_name("version-2-from-command.zonify"))
    (finding,) = (each for each in findings_of(project) if each.code == "earlier-routes")
    assert (finding.zones, project.route_settings.one_speed) == ((1, 2, 3, 4), False)
    for route in open_project(project_bytes(project)).current_routes:
        assert sum(step.km for step in route.steps) == pytest.approx(
            route.collecting_km + route.empty_km
        )
        assert any("collect" in step.text for step in route.steps if step.action == "collect")
    assert "earlier-routes" not in [
        each.code for each in findings_of(find_routes(project, finding.zones))
    ]


def test_a_newer_format_is_refused():
    parts = members(VERSION_1.read_bytes())
    parts[DOCUMENT] = json.dumps(json.loads(parts[DOCUMENT]) | {"version": 99}).encode()
    with pytest.raises(InputError, match=r"newer zonify \(format 99\)"):
        open_project(zipped(**parts))


def array_file(array):
    np.save(packed := io.BytesIO(), array)
    return packed.getvalue()


def test_damage_is_refused_and_no_pickle_is_loaded():
    data = VERSION_1.read_bytes()
    parts = members(data)
    name = json.loads(parts[DOCUMENT])["city"]["blocks"]["block"]["$array"]
    out_of_range = np.load(io.BytesIO(parts[name])) + 1000
    for damaged in (
        data[: len(data) // 2],
        data[:300] + bytes(20) + data[320:],
        zipped(**parts | {name: array_file(out_of_range)}),
        zipped(**parts | {name: array_file(np.array([print], object))}),
        zipped(**{key: value for key, value in parts.items() if key != name}),
    ):
        with pytest.raises(InputError, match="damaged or cut short"):
            open_project(damaged)
    with pytest.raises(InputError, match="not a zonify project"):
        open_project(b"<osm/>")


def test_an_older_file_passes_through_each_later_migration_in_turn(monkeypatch):
    def renaming(suffix):
        return lambda old: old | {"city": old["city"] | {"name": old["city"]["name"] + suffix}}

    name = open_project(VERSION_1).city.name
    present = migrations.VERSION
    monkeypatch.setattr(migrations, "VERSION", present + 2)
    monkeypatch.setitem(migrations.STEPS, present, renaming(" b"))
    monkeypatch.setitem(migrations.STEPS, present + 1, renaming(" c"))
    assert open_project(VERSION_1).city.name == f"{name} b c"


def test_a_plan_written_as_a_project_keeps_its_depot_speeds_and_shift(town, tmp_path):
    work = zonify.RouteSettings(depot=latlon(0, 0), driving_kmh=11)
    plan = zonify.solve(town, zonify.FleetSettings(trucks=2, shift_hours=5, work=work))
    zonify.write_plan(plan, tmp_path / "a.zonify")
    assert open_project(tmp_path / "a.zonify").route_settings == replace(work, shift_hours=5)


def long_history(plan, runs):
    block = block_at(plan.city, 0.5, 0.5)
    steps = [edit.move_blocks(plan, [block], 1 + step % 2) for step in range(100)]
    return Project(plan.city, tuple(Run((plan, *steps)) for _ in range(runs)))


def test_ten_runs_of_a_hundred_moves_come_back_step_by_step(four_zones):
    project = long_history(four_zones, runs=10)
    data = project_bytes(project)
    assert len(members(data)) < 50
    for plan, saved in zip(
        open_project(data).runs[9].versions, project.runs[9].versions, strict=True
    ):
        assert np.array_equal(plan.labels, saved.labels)
        assert np.array_equal(plan.owners, saved.owners)


def test_a_file_of_format_1_with_thousands_of_members_opens():
    parts = members(VERSION_1.read_bytes())
    document = json.loads(parts[DOCUMENT])
    plan, steps = document["runs"][0][0], []
    for number in range(1100):
        names = {field: f"arrays/{field}{number}.npy" for field in ("labels", "owners")}
        parts |= {name: parts[plan[field]["$array"]] for field, name in names.items()}
        steps.append(plan | {field: {"$array": name} for field, name in names.items()})
    document["runs"] = [steps[start : start + 100] for start in range(0, 1100, 100)]
    parts[DOCUMENT] = json.dumps(document).encode()
    assert [len(run.versions) for run in open_project(zipped(**parts)).runs] == [100] * 11


def test_what_would_be_too_large_to_open_is_not_saved(four_zones, monkeypatch):
    run = long_history(four_zones, runs=1).runs[0]
    copies = [replace(p, owners=p.owners.copy()) for _ in range(6) for p in run.versions]
    project = Project(four_zones.city, (Run(tuple(copies)),))
    data = project_bytes(project)
    monkeypatch.setenv("ZONIFY_MAX_PROJECT_MB", "1")
    with pytest.raises(InputError, match="limit of 1 MB"):
        project_bytes(project)
    with pytest.raises(InputError, match="set ZONIFY_MAX_PROJECT_MB higher"):
        open_project(data)


def test_the_truck_that_a_cap_enlarged_in_format_2_is_not_passed_on():
    parts = members(VERSION_1.with_name("version-2-from-command.zonify").read_bytes())
    document = json.loads(parts[DOCUMENT])
    capped = {"$message": "The request takes more than the {cap}%", "values": {"cap": 10}}
    document["runs"][0][0]["notes"].append(capped)
    project = open_project(zipped(**parts | {DOCUMENT: json.dumps(document).encode()}))
    assert "limits-may-be-eased" in [each.code for each in project.plan.findings]
    assert (project.problem.capacity, len(project.current_routes)) == (None, 4)
