"""The cells of the directions and of the list of changes."""

import csv
import io

import openpyxl
import pytest

import zonify
from tests.routes.driving import route_in
from tests.routes.loops import ROUND_NUMBERS, rectangle
from tests.today.operations import today_plan
from tests.towns import block_at, box, geojson, grid, latlon, lonlat
from zonify.export.tables import workbook
from zonify.plan import edit


def table(path, *columns):
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    return [tuple(row[column] for column in columns) for row in rows]


def test_the_directions_have_a_running_distance_and_rounded_figures(tmp_path):
    city = zonify.waste_by_length(rectangle().city(), 11.14)
    route = route_in(city, depot=latlon(0, -0.952), **ROUND_NUMBERS | {"driving_kmh": 20})[0]
    zonify.write_routes([route], path := tmp_path / "a.csv")
    assert table(path, "step", "street", "action", "load", "minutes")[:3] == [
        ("1", "", "depot", "0.0", "0.4"),
        ("2", "Ash", "collect", "3.3", "3.4"),
        ("3", "Birch", "collect", "5.6", "5.9"),
    ]
    assert table(path, "km", "total_km")[:2] == [("0.124", "0.124"), ("0.3", "0.424")]


def changes(city, blocks, path, days=("Mon", "Tue")):
    """The town is cut down Avenida 2, and then these blocks go from the west to the east."""
    plan = today_plan(city, {"West": (-1, -1, 2, 4), "East": (2, -1, 5, 4)}, day=days)
    moved = edit.move_blocks(plan, [block_at(city, *block) for block in blocks], 2)
    zonify.write_changes(moved, path)
    return path


@pytest.fixture(scope="module")
def city():
    return zonify.waste_by_length(grid(4, 3).city(boundary=box(0, 0, 4, 3)), 200)


def test_each_kerb_of_a_moved_block_is_listed_with_its_side_and_its_corners(city, tmp_path):
    path = changes(city, [(1.5, 1.5)], tmp_path / "a.csv")
    assert sorted(table(path, "street", "between", "side")) == [
        ("Avenida 1", "Calle 1 / Calle 2", "east"),
        ("Avenida 2", "Calle 1 / Calle 2", "west"),
        ("Calle 1", "Avenida 1 / Avenida 2", "north"),
        ("Calle 2", "Avenida 1 / Avenida 2", "south"),
    ]
    rest = table(path, "stop", "from_zone", "to_zone", "from_day", "to_day", "day_changes")
    assert set(rest) == {("", "West", "East", "Mon", "Tue", "1")}
    assert [float(load) for (load,) in table(path, "load")] == pytest.approx([10] * 4, abs=0.01)


def test_a_street_between_two_moved_blocks_is_one_row_for_both_sides(city, tmp_path):
    path = changes(city, [(1.5, 1.5), (0.5, 1.5)], tmp_path / "a.csv", days=("Mon", "Mon"))
    rows = table(path, "street", "side", "day_changes", "load")
    ((side, day_changes, load),) = [row[1:] for row in rows if row[0] == "Avenida 1"]
    assert (side, day_changes, float(load)) == ("both", "0", pytest.approx(20, abs=0.01))


def test_stops_on_one_kerb_are_listed_one_by_one(city, tmp_path):
    stops = [("a", 1.3, 1.1, 1.2344), ("b", 1.6, 1.1, 2), ("c", 0.5, 0.1, 50), ("d", 3.5, 0.1, 50)]
    rows = ("{},{},{},{}".format(name, *lonlat(x, y), kg) for name, x, y, kg in stops)
    city = zonify.load_waste(city, "\n".join(["id,lon,lat,kg", *rows]).encode())
    assert table(changes(city, [(1.5, 1.5)], tmp_path / "a.csv"), "stop", "side", "load") == [
        ("a", "north", "1.234"),
        ("b", "north", "2.0"),
    ]


def test_what_has_no_name_is_numbered_or_left_out_however_the_streets_were_drawn(tmp_path):
    town = grid(4, 3).renamed((1, 0), (1, 3), "")
    for nodes, _ in town.ways.values():
        nodes.reverse()
    city = town.city()
    zones = zonify.score_zones(city, geojson([box(-1, -1, 2, 4), box(2, -1, 5, 4)]))
    plan = edit.move_blocks(zonify.plan_from_zones(city, zones), [block_at(city, 1.5, 1.5)], 2)
    zonify.write_changes(plan, path := tmp_path / "a.csv")
    assert set(table(path, "from_zone", "to_zone")) == {("1", "2")}
    rows = table(path, "street", "between", "side")
    assert {("Calle 1", "Avenida 2", "north"), ("Calle 2", "Avenida 2", "south")} < set(rows)


def test_a_sheet_of_one_row_has_columns_as_wide_as_their_text_up_to_60():
    row = {"load": 1, "day": "Mon+Wed+Fri", "outline": "x" * 100}
    sheet = openpyxl.load_workbook(io.BytesIO(workbook({"zones": [row]})))["zones"]
    assert list(sheet.values) == [tuple(row), tuple(row.values())]
    assert [sheet.column_dimensions[letter].width for letter in "ABC"] == [6, 13, 60]
