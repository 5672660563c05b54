import json
import zipfile

import pyproj
import pytest

import zonify
from tests.towns import lonlat


@pytest.fixture
def visitor(arrive):
    """On the Waste page of the square town, about to upload a table."""
    visitor = arrive()
    visitor.press("Open")
    visitor.go("Waste")
    visitor.choose("From my own table or GIS file")
    return visitor


def test_a_waste_table_is_explained_corrected_and_used_for_capacity(visitor):
    rows = [",".join(map(str, (*lonlat(x + 0.5, 3.4), 100))) for x in (0, 2, 4, 6, 99)]
    visitor.upload({"bins.csv": "\n".join(["lat,lon,kg", *rows]).encode()})
    visitor.sees("latitude and longitude swapped")
    visitor.select("Longitude or X", "lat")
    visitor.select("Latitude or Y", "lon")
    visitor.press("Use this waste")
    visitor.sees("400 kg at each collection.")
    assert visitor.count("deck_gl_json_chart") == 1
    assert b"6,outside" in visitor.download("Rows left out (1)")
    visitor.go("Zones")
    visitor.choose("By capacity")
    visitor.fill("Truck capacity (kg)", 250)
    visitor.press("Make zones")
    visitor.sees("No plan can have fewer than 2 zones.")


def test_a_shapefiles_parts_are_chosen_together(visitor, four_zones, tmp_path):
    zonify.write_plan(four_zones, tmp_path / "zones.zip")
    with zipfile.ZipFile(tmp_path / "zones.zip") as archive:
        visitor.upload({name.upper(): archive.read(name) for name in archive.namelist()})
    visitor.sees("3,600 kg at each collection.")
    visitor.sees("load_kg")


def test_projected_litres_of_one_fraction(visitor):
    to_mercator = pyproj.Transformer.from_crs(4326, 3857, always_xy=True).transform
    rows = [
        "{};{};{};{}".format(*to_mercator(*lonlat(x + 0.5, y + 0.1)), 1000, fraction)
        for x in range(8)
        for y, fraction in ((1, "papel"), (3, "vidro"), (5, "papel"))
    ]
    visitor.upload({"bins.csv": "\n".join(["x;y;litros;fraccion", *rows]).encode()})
    assert visitor.value("Coordinate system") == "EPSG:3857"
    visitor.press("Use this waste")
    visitor.sees("2,400 kg at each collection.")
    visitor.remove("vidro")
    visitor.fill("Kilograms per litre, assumed", 0.05)
    visitor.press("Use this waste")
    visitor.sees("800 kg at each collection.")


def test_changed_waste_is_flagged_wherever_old_loads_show(planner):
    planner.go("Waste")
    planner.fill("Kilograms per street kilometre, assumed", 500)
    planner.go("Zones")
    planner.sees("What you changed on the Waste page is not in use")
    planner.go("Waste")
    planner.press("Use this waste")
    for step in ("Adjust", "Routes", "Explore", "Print and save", "Zones"):
        planner.go(step)
        planner.sees("The waste has changed since this plan was made.")
    planner.press("Measure these zones with the new waste")
    assert planner.alerts() == []
    zones = json.loads(planner.download("GeoJSON"))["features"]
    assert [round(zone["properties"]["load_kg"]) for zone in zones] == [1800] * 4


def test_the_days_of_a_load_can_be_given_and_taken_back(planner):
    planner.go("Waste")
    planner.unfold("How many days of waste is that?")
    planner.choose("I know the days")
    planner.fill("Days between collections", 3)
    planner.sees("That is 3 days of waste.")
    planner.choose("I know the days")
    planner.finds_no("days of waste.")
