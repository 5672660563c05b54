import csv
import io
import json
import sqlite3
from contextlib import closing

import geopandas
import openpyxl
import pypdf
import pytest
import shapely

from tests.towns import HOSTILE, box, grid
from zonify import (
    FleetSettings,
    InputError,
    plan_routes,
    solve,
    write_plan,
    write_routes,
    write_streets,
)
from zonify.plan.edit import rename_zone
from zonify.support.atomic import write_files


@pytest.fixture(scope="module")
def plan():
    names = {"Calle 3": "Peñón Łódź", "Avenida 1": "=1+1", "Avenida 5": HOSTILE}
    town = grid(6, 6)
    for _, tags in town.ways.values():
        tags["name"] = names.get(tags["name"], tags["name"])
    city = town.city(boundary=box(0, 0, 6, 6) - box(1.3, 1.3, 1.7, 1.7))
    return rename_zone(
        rename_zone(solve(city, FleetSettings(trucks=4)), 1, "=SUM(A1)"), 2, "Ñandú <b>&"
    )


@pytest.mark.parametrize("name", ["a.geojson", "a.gpkg", "a.kml", "a.zip"])
def test_gdal_reads_back_each_map_format(plan, tmp_path, name):
    write_plan(plan, tmp_path / name)
    frame = geopandas.read_file(tmp_path / name, layer=0).rename(columns=str.lower)
    assert frame.crs.to_epsg() == 4326
    assert frame.to_crs(32721).area.tolist() == pytest.approx(
        [z.area_km2 * 1e6 for z in plan.zones], rel=2e-3
    )
    assert frame["load_kg"].astype(float).tolist() == pytest.approx(plan.loads, abs=1e-3)
    assert frame["name"][1].endswith("Ñandú <b>&")
    assert all("Peñón Łódź" in outline for outline in frame["outline"])


def test_geojson_follows_rfc_7946(plan, tmp_path):
    write_plan(plan, tmp_path / "a.geojson")
    document = json.loads((tmp_path / "a.geojson").read_bytes())
    shapes = [shapely.geometry.shape(feature["geometry"]) for feature in document["features"]]
    assert "crs" not in document
    assert all(shape.exterior.is_ccw for shape in shapes)
    assert [ring.is_ccw for shape in shapes for ring in shape.interiors] == [False]
    assert {"zone", "area_km2", "street_km", "load_kg", "corners", "outline"} <= set(
        document["features"][0]["properties"]
    )


@pytest.mark.parametrize("name", ["s.geojson", "s.gpkg", "s.zip"])
def test_streets_have_the_zone_of_each_side(plan, tmp_path, name):
    write_streets(plan, tmp_path / name)
    streets = geopandas.read_file(tmp_path / name)
    assert streets["load_left"].sum() + streets["load_right"].sum() == pytest.approx(
        plan.city.waste.total, abs=0.1
    )
    for street in streets.dropna(subset="zone_left").itertuples():
        left = street.geometry.offset_curve(2e-5).centroid
        assert plan.zones[int(street.zone_left) - 1].geometry.contains(left)


def test_names_stay_text_in_spreadsheets(plan, tmp_path):
    for name in ("a.xlsx", "a.csv"):
        write_plan(plan, tmp_path / name)
    write_streets(plan, tmp_path / "s.csv")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert (book.sheetnames, book["zones"]["B2"].value) == (["zones", "streets"], "=SUM(A1)")
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)
    cells = [
        cell
        for name in ("a.csv", "s.csv")
        for row in csv.reader(io.StringIO((tmp_path / name).read_text("utf-8-sig")))
        for cell in row
    ]
    assert {"'=SUM(A1)", "'=1+1"} <= set(cells)
    assert not any(cell.startswith("=") for cell in cells)


def test_the_pdf_has_an_overview_and_an_a4_sheet_for_each_zone(plan, tmp_path):
    write_plan(plan, tmp_path / "a.pdf", language="es", routes=plan_routes(plan, zones=[2]))
    pages = pypdf.PdfReader(tmp_path / "a.pdf").pages
    texts = [" ".join(page.extract_text().split()) for page in pages]
    assert [round(page.mediabox.height) for page in pages] == [842] * len(pages)
    directions = [number for number, text in enumerate(texts) if "&: indicaciones" in text]
    assert directions == list(range(3, len(pages) - 2)) != []
    assert all("OpenStreetMap" in text for text in texts)
    for words in (
        "Zona 2: Ñandú <b>&",
        "Contorno: el borde de la ciudad por Calle 6",
        "Peñón Łódź",
        "Calles atendidas",
        "Recorrido:",
        "Inicio",
        HOSTILE,
        " m ",
    ):
        assert words in texts[2]
    assert "Recorrido:" not in texts[1]


@pytest.mark.parametrize(("name", "layer"), [("r.gpx", "tracks"), ("r.geojson", 0)])
def test_gdal_reads_back_routes(plan, tmp_path, name, layer):
    routes = plan_routes(plan)
    write_routes(routes, tmp_path / name)
    lengths = geopandas.read_file(tmp_path / name, layer=layer).to_crs(32721).length / 1000
    assert lengths.tolist() == pytest.approx([route.tour_km for route in routes], rel=2e-3)


def test_an_unknown_extension_lists_the_known_ones(plan, tmp_path):
    with pytest.raises(InputError, match=r"\.geojson.*\.pdf"):
        write_plan(plan, tmp_path / "a.docx")


def test_a_failed_write_leaves_the_old_files_as_they_were(tmp_path):
    (tmp_path / "old").write_bytes(b"kept")
    with pytest.raises(InputError, match="cannot be written"):
        write_files({tmp_path / "old": b"new", tmp_path / "missing" / "other": b"new"})
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"old": b"kept"}


def test_a_geopackage_is_of_version_1_2(plan, tmp_path):
    write_plan(plan, tmp_path / "a.gpkg")
    with closing(sqlite3.connect(tmp_path / "a.gpkg")) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (10200,)
