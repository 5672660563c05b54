"""A municipality's own files, on the pages."""

import io
import zipfile

import pyproj
from playwright.sync_api import expect

import zonify
from tests.browser.driver import attachment
from tests.towns import HOSTILE, box, geojson, grid, lonlat, shape


def test_street_lines_show_their_reading_and_can_be_corrected(arrive):
    lines = grid(4, 4).lines()
    flows = {"Calle 1": "FT", "Calle 2": "X9"}
    rows = [{"name": tags["name"], "oneway": flows.get(tags["name"], "B")} for _, tags in lines]
    visitor = arrive()
    visitor.upload(attachment("ejes.geojson", geojson([shape(line) for line, _ in lines], rows)))
    visitor.sees("Blue: 0.4 km of one-way streets.")
    expect(visitor.map().locator(".one-way")).to_have_count(1)
    visitor.button("Values (1 unknown)").click()
    visitor.select("“X9”: 1 lines", "against")
    visitor.page.keyboard.press("Escape")
    visitor.fill("Owner of the streets", HOSTILE)
    visitor.press("Read it this way")
    visitor.sees("Blue: 0.8 km of one-way streets.")
    credit = visitor.map(1).locator(".leaflet-control-attribution")
    expect(credit).to_contain_text(HOSTILE)
    expect(credit).not_to_contain_text("OpenStreetMap")


def test_a_shapefiles_parts_are_chosen_together(arrive, four_zones, tmp_path):
    zonify.write_plan(four_zones, tmp_path / "zones.zip")
    with zipfile.ZipFile(io.BytesIO((tmp_path / "zones.zip").read_bytes())) as archive:
        parts = [attachment(name.upper(), archive.read(name)) for name in archive.namelist()]
    visitor = arrive()
    visitor.press("Open")
    visitor.go("Waste")
    visitor.choose("From my own table or GIS file")
    visitor.upload(parts, "waste_file")
    visitor.sees("3,600 kg at each collection.")
    visitor.sees("load_kg")


def test_projected_litres_of_one_fraction(arrive):
    to_mercator = pyproj.Transformer.from_crs(4326, 3857, always_xy=True).transform
    rows = [
        "{};{};{};{}".format(*to_mercator(*lonlat(x + 0.5, y + 0.1)), 1000, fraction)
        for x in range(8)
        for y, fraction in ((1, "papel"), (3, "vidro"), (5, "papel"))
    ]
    table = "\n".join(["x;y;litros;fraccion", *rows]).encode()
    visitor = arrive()
    visitor.press("Open")
    visitor.go("Waste")
    visitor.choose("From my own table or GIS file")
    visitor.upload(attachment("bins.csv", table), "waste_file")
    expect(visitor.page.get_by_role("textbox", name="Coordinate system")).to_have_value("EPSG:3857")
    visitor.press("Use this waste")
    visitor.sees("2,400 kg at each collection.")
    visitor.page.get_by_role("button", name="Remove vidro").click()
    visitor.settle()
    visitor.fill("Kilograms per litre, assumed", 0.05)
    visitor.press("Use this waste")
    visitor.sees("800 kg at each collection.")


def test_todays_zones_are_named_by_a_column_that_can_be_chosen(planner):
    quarters = [box(x, y, x + 4, y + 4) for x in (0, 4) for y in (0, 4)]
    rows = [{"zona": f"Z{n}", "turno": "noche" if n < 2 else "tarde"} for n in range(4)]
    planner.go("Explore")
    planner.choose("Today's zones")
    planner.upload(attachment("hoy.geojson", geojson(quarters, rows)), "zones_file")
    expect(planner.map(0).locator(".zone")).to_have_count(4)
    planner.select("Zones are named by", "turno")
    planner.press("Read the file again")
    expect(planner.map(0).locator(".zone")).to_have_count(2)
