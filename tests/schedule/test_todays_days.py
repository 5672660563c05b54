"""From the columns of a zones' file to the trucks, the files and what residents read."""

import json
import re

import pytest

import zonify
from tests.today.operations import QUARTERS, UNEVEN, today_plan, zones_file
from tests.week.test_week_sheets import pages_of
from zonify.actions.painting import (
    add_painted_zone,
    label_painted_zone,
    paint_blocks,
    use_painted_zones,
)
from zonify.actions.rebalancing import Rebalancing, open_today_as_plan, rebalance
from zonify.actions.schedules import accept_likely_days, explain_days
from zonify.actions.today import read_today, weigh
from zonify.cli import main
from zonify.export.report.comparison import compare
from zonify.project.findings import findings_of
from zonify.project.model import Project
from zonify.project.saved_schedules import (
    schedules_of_format_2,
    trucks_of_format_2,
    week_of_format_2,
)
from zonify.schedule.notation import notation
from zonify.settings.reading import ZonesReading
from zonify.support.progress import Monitor

MONDAYS, CODED = ["Monday"] * 4, ["1,3,5", "2,4,6", "1,3,5", "Sun"]


def scored(town, columns, **options):
    return zonify.score_zones(town, zones_file(QUARTERS, **columns), **options)


def meanings(zones):
    return [notation(zone.schedule) for zone in zones.zones]


def project_of(town, bounds=QUARTERS, **columns):
    return read_today(Project(town), zones_file(bounds, **columns), ZonesReading())


def codes(project):
    return [finding.code for finding in findings_of(project)]


def answers(plan, folder):
    zonify.write_plan(plan, folder / "a.html")
    found = re.findall(r'"text":("[^"]*")', (folder / "a.html").read_text("utf-8"))
    return [told.split(" · ")[0] for answer in found if " · " in (told := json.loads(answer))]


@pytest.mark.parametrize(
    ("columns", "first_two"),
    [
        ({"day": MONDAYS, "week": "ABAB"}, ["Mon@1/2(A)", "Mon@2/2(B)"]),
        ({"day": MONDAYS, "SEMANA": [1, 2, 3, 4]}, ["Mon@1/4", "Mon@2/4"]),
        ({"day": MONDAYS, "week": ["North", "", "South", "both"]}, ["Mon@1/2(North)", "Mon"]),
        ({"day": MONDAYS, "frequency": ["Weekly", "Fortnightly"] * 2}, ["Mon", ""]),
        ({"day": MONDAYS, "frequency": ["Weekly", "Monthly"] * 2}, ["Mon", ""]),
        (
            {"dias": ["Lu Mi"] * 4, "turno": ["Mañana", "Noche"] * 2},
            ["Mon+Wed:morning", "Mon+Wed:night"],
        ),
        (
            {"day": MONDAYS, "horario": ["6 a 14", "14 a 22"] * 2},
            ["Mon:06:00-14:00", "Mon:14:00-22:00"],
        ),
        ({"day": MONDAYS, "shift": ["T1", "day and night"] * 2}, ["Mon:T1", ""]),
        ({"day": MONDAYS, "hours": ["5:30", "6:10"] * 2, "kg_week": [1, 2, 1, 2]}, ["Mon", "Mon"]),
        ({"trash_day": MONDAYS, "RECYCWEEK": "ABAB"}, ["Mon", "Mon"]),
        ({"recycling_day": MONDAYS, "RECYCWEEK": "ABAB"}, ["Mon@1/2(A)", "Mon@2/2(B)"]),
        ({"label": ["Mon 1", "Tue 7"] * 2, "DAY_": ["Monday", "Tuesday"] * 2}, ["Mon", "Tue"]),
        ({"day_abbr": ["Mon"] * 4, "day": MONDAYS}, ["Mon", "Mon"]),
        ({"Mon": "X X ", "Tue": " X X", "Wed": "    ", "Thu": "x   "}, ["Mon+Thu", "Tue"]),
        (
            {f"pickup_{d}": "YNYN" if d < "t" else "NYNY" for d in ("mon", "tue", "wed", "fri")},
            ["Mon+Fri", "Tue+Wed"],
        ),
        ({f"{day}_tons": [7, 8, 9, 7] for day in ("mon", "tue", "wed", "thu")}, ["", ""]),
        ({"odbior": ["wtorek", "środa"] * 2}, ["Tue", "Wed"]),
        ({"code": ["MWF", "TTh"] * 2}, ["Mon+Wed+Fri", "Tue+Thu"]),
        ({"sector": ["2A", "3A", "4A", "5A"], "side": "MSWF"}, ["", ""]),
    ],
)
def test_the_columns_are_found(town, columns, first_two):
    assert meanings(scored(town, columns))[:2] == first_two


def test_weeks_that_may_be_another_streams_are_not_used_in_silence(town):
    columns = {"day": MONDAYS, "recycling_week": "ABAB"}
    assert "“recycling_week” may say in which weeks" in scored(town, columns).warnings[0]
    chosen = scored(town, columns, week_column="recycling_week")
    assert (chosen.zones[1].day, chosen.warnings) == ("Monday B", ())


def test_the_days_of_two_streams_are_asked_about(town):
    columns = {"recycling_day": ["Friday"] * 4, "garbage_day": MONDAYS}
    with pytest.raises(zonify.InputError, match="“recycling_day”, “garbage_day”; say which"):
        scored(town, columns)
    assert meanings(scored(town, columns, day_column="garbage_day"))[0] == "Mon"
    assert meanings(scored(town, columns, day_column="garbage_day+recycling_day"))[0] == "Mon+Fri"


def test_an_answer_for_the_days_holds_in_every_shift(town):
    columns = {"days": CODED, "shift": ["am", "am", "night", ""]}
    zones = scored(town, columns, day_values={"1,3,5": "lun+vie", "2,4,6 AM": "Tue@1/2", "sun": ""})
    assert meanings(zones) == ["Mon+Fri:morning", "Tue@1/2", "Mon+Fri:night", "-"]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"day_values": {"7": "Sun"}}, "No zone has the days “7”; choose one of: “1,3,5”"),
        ({"day_values": {"1,3,5": "Mon-Thu"}}, "“Mon-Thu” is not understood as the meaning"),
        ({"shift_column": "turn"}, "has no column “turn”"),
        ({"day_column": "", "truck_column": "route"}, "need the zones' days"),
    ],
)
def test_a_choice_that_cannot_be_used_is_refused(town, options, said):
    with pytest.raises(zonify.InputError, match=said):
        scored(town, {"days": CODED}, **options)


def test_nothing_is_counted_or_guessed_until_all_is_understood(town, tmp_path):
    project = open_today_as_plan(project_of(town, days=CODED))
    plan = project.plan
    assert (plan.trucks, answers(plan, tmp_path)) == ((), [*CODED[:3], "Sunday"])
    assert any('--today-day-value "1,3,5=Mon+Wed+Fri"' in text for text in plan.warnings)
    assert "ruck" not in " ".join(pages_of(plan, tmp_path))
    assert [side.trucks for side in compare(project, plan.baseline, Monitor()).sides] == [
        None,
        None,
    ]
    with pytest.raises(zonify.InputError, match="no trucks until all the days are understood"):
        pages_of(plan, tmp_path, truck=1)


def test_a_new_meaning_reaches_the_waste_and_the_plans_of_a_reopened_project(town, tmp_path):
    days = ["1,4", "1,4", "2,5", "2,5"]
    project = weigh(project_of(town, days=days, kg=[900] * 4), zone_columns=["kg"])
    zonify.save_project(open_today_as_plan(project), tmp_path / "a.zonify")
    project = accept_likely_days(zonify.open_project(tmp_path / "a.zonify"))
    assert meanings(project.plan) == ["Mon+Thu", "Mon+Thu", "Tue+Fri", "Tue+Fri"]
    assert (project.plan.days, project.plan.figures["trucks"]) == (tuple(days), 2)
    assert project.city.waste.weighed_zones.schedules == project.today.schedules
    assert project.plan.figures["day_changed_pct"] == 0
    assert not {"days-not-understood", "weighed-by-other-zones"} & set(codes(project))
    assert explain_days(project, [("2,5", "Mon")]).plan.figures["trucks"] == 4


def test_a_painted_zone_keeps_the_meaning_that_it_was_given(town):
    project = label_painted_zone(
        paint_blocks(Project(town), list(range(9)), 0), 0, "days", "Mon-Thu"
    )
    project = explain_days(use_painted_zones(project), [("Mon-Thu", "Mon to Thu")])
    project = label_painted_zone(add_painted_zone(project), 1, "days", "Fri")
    assert list(map(notation, project.sketch.schedules)) == ["Mon+Tue+Wed+Thu", "Fri"]


def test_residents_and_drivers_are_told_the_week_and_the_shift(town, tmp_path):
    plan = today_plan(town, QUARTERS, day=MONDAYS, week="ABAB", shift=["am", "am", "night", "am"])
    assert answers(plan, tmp_path)[:3] == [
        "Monday, week A (morning)",
        "Monday, week B (morning)",
        "Monday, week A (night)",
    ]
    assert plan.figures["trucks"] == 2
    assert pages_of(plan, tmp_path)[1].startswith(
        "Zone 1: SW Days: Monday, week A (morning). Truck"
    )


@pytest.mark.parametrize("suffix", [".geojson", ".gpkg", ".kml", ".zip"])
def test_an_exported_file_reads_back_to_the_same_schedules(town, tmp_path, suffix):
    columns = {"day": ["1,3", "Mon", "Mon", "Sat"], "week": ["", "Up", "Down", ""], "truck": "BACA"}
    plan = zonify.plan_from_zones(town, scored(town, columns, day_values={"1,3": "Tue@1/month"}))
    zonify.write_plan(plan, tmp_path / f"a{suffix}")
    again = zonify.plan_from_zones(town, zonify.score_zones(town, tmp_path / f"a{suffix}"))
    assert (meanings(again), again.days) == (meanings(plan), plan.days)
    assert [zone.truck_name for zone in again.zones] == list("BACA")


def test_days_that_were_edited_since_they_were_exported_are_pointed_out(town):
    zones = scored(town, {"day": ["Tue", *MONDAYS[1:]], "schedule": ["Mon"] * 4})
    assert "gives other days than “day” for “Tue”" in zones.warnings[0]


def test_todays_own_trucks_stay_through_a_rebalancing(town, tmp_path):
    trucks = ["T10", "T9", "T10", "Hired"]
    project = project_of(town, UNEVEN, day=["Mon", "Tue", "Wed", "Thu"], vehicle_id=trucks)
    zonify.save_project(rebalance(project, Rebalancing()), tmp_path / "a.zonify")
    project = zonify.open_project(tmp_path / "a.zonify")
    plan = project.plan
    assert plan.figures["moved_pct"] > 0
    assert [zone.truck_name for zone in plan.zones] == trucks
    assert pages_of(plan, tmp_path, truck=3)[1].startswith("Zone 1: SW Days: Monday. Truck T10.")
    assert [side.trucks for side in compare(project, plan.baseline, Monitor()).sides] == [3, 3]


def test_a_truck_that_is_booked_twice_is_found_and_relieved(town):
    project = open_today_as_plan(project_of(town, day=["Mon", "Mon", "Tue", "Wed"], truck=[2] * 4))
    assert [zone.truck_name for zone in project.plan.zones] == ["2", "new 1", "2", "2"]
    assert "truck-booked-twice" in codes(project)


def test_alternate_weeks_are_planned(town):
    plan = zonify.solve(town, zonify.FleetSettings(trucks=1, week=["Mon@1/2", "Mon@2/2"]))
    assert sorted((zone.day, zone.truck) for zone in plan.zones) == [("Mon@1/2", 1), ("Mon@2/2", 1)]
    with pytest.raises(zonify.InputError, match="cannot do both"):
        zonify.FleetSettings(trucks=1, week=["Mon@1/2", "Mon@3/4"])


def test_what_format_2_stored_is_mended_by_the_true_reading():
    assert week_of_format_2(["Lu-Mi-Vi", "lun"]) == ("Wed", "Mon")
    schedules = schedules_of_format_2(["Daily except Sunday", "Mon"], ())
    assert trucks_of_format_2(schedules, 1.0, (1, 1)) in ((1, 2), (2, 1))
    assert trucks_of_format_2(schedules_of_format_2(["Mon", "Tue"], ()), 1.0, (2, 1)) == (2, 1)
    assert trucks_of_format_2(schedules_of_format_2(["Mon", "1,3"], ()), 1.0, (1, 2)) == ()


def test_the_command_says_what_each_value_means(town, tmp_path, capsys):
    (tmp_path / "z.geojson").write_bytes(zones_file(QUARTERS, days=CODED, turno=["am"] * 4))
    zonify.save_project(Project(town), city := tmp_path / "town.zonify")
    saved = tmp_path / "saved.zonify"

    def run(*arguments):
        assert not main(["solve", *map(str, arguments), "--max-moved", "0", "--json"])
        return json.loads(capsys.readouterr().out)

    first = run(
        city, "--today", tmp_path / "z.geojson", "--today-day-value", "1,3,5=Mon", "-o", saved
    )
    assert "trucks" not in first
    assert [(each["text"], each["schedule"], each["likely"]) for each in first["day_values"]] == [
        ("2,4,6 am", None, "Tue+Thu+Sat:morning"),
        ("1,3,5 am", "Mon:morning", None),
        ("Sun am", "Sun:morning", None),
    ]
    assert {
        "Their shifts are in the column “turno”.",
        "“1,3,5 am” (2 zones): Monday (morning).",
    } <= set(first["notes"])
    assert run(saved, "--today", "stored", "--today-day-value", "2,4,6 am=Mon:am")["trucks"] == 3
