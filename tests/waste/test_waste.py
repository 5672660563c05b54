import io

import numpy as np
import openpyxl
import pytest
import shapely
from pyproj import Transformer

from tests.towns import block_at, box, geojson, grid, lonlat, shape
from zonify import InputError, WasteColumns, load_waste, waste_by_buildings, waste_by_length
from zonify.numeric.half_edges import edge_of

POINTS = [(0.5, 0.2, 1234.5), (3.5, 3.8, 20.25), (7.2, 7.5, 3.0)]


def rows(header=("lon", "lat", "kg"), number=str):
    return [list(header), *([*map(number, lonlat(x, y)), number(kg)] for x, y, kg in POINTS)]


def text(table, delimiter=",", end="\n"):
    return end.join(delimiter.join(row) for row in table)


def with_commas(value):
    return f"{value:,}".translate(str.maketrans(",.", ".,"))


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Datos")
    for row in (["Residuos 2024"], [], *rows(number=float)):
        sheet.append(row)
    book.save(packed := io.BytesIO())
    return packed.getvalue()


SPANISH = ("LONGITUD", "Latitud", "Peso (kg) por recolección")
SPELLINGS = {
    "plain": text(rows()).encode(),
    "tabs in utf-16": text(rows(), "\t", "\r\n").encode("utf-16"),
    "utf-16 without a mark": text(rows()).encode("utf-16-le"),
    "semicolons and decimal commas": text(rows(SPANISH, with_commas), ";").encode("cp1252"),
    "thousands marks": text(rows(number=lambda v: f'"{v:,}"')).encode("utf-8-sig"),
    "spaced thousands": text(rows(number=lambda v: f"{v:,}".replace(",", "\xa0")), ";").encode(),
    "titles, blanks and padding": (
        "sep=;\nContenedores, peso y calle\n;;\n" + text(rows(), " ; ", "\n\n")
    ).encode(),
    "xlsx": workbook(),
    "geojson": geojson(
        [shapely.Point(lonlat(x, y)) for x, y, _ in POINTS], [{"kg": p[2]} for p in POINTS]
    ),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_of_a_table_puts_the_same_waste_in_the_same_blocks(town, spelling):
    waste = load_waste(town, SPELLINGS[spelling]).waste
    by_block = town.blocks.total(waste.load)
    assert [by_block[block_at(town, x, y)] for x, y, _ in POINTS] == [kg for *_, kg in POINTS]
    assert (waste.total, waste.unit, waste.left_out) == (1257.75, "kg", ())


def test_by_street_length_is_the_default_and_is_called_an_assumption(town):
    assert waste_by_length(town, 100).waste.total == pytest.approx(1440, abs=1)
    assert "assuming 250 kg per km" in town.waste.source
    with pytest.raises(InputError, match="nan"):
        waste_by_length(town, float("nan"))


def test_by_buildings_counts_floor_area_and_skips_garages():
    town = grid(2, 2)
    for west, tags in (
        (0.1, {"building": "yes", "building:levels": "3"}),
        (1.1, {"building": "garage"}),
    ):
        town.way(
            [(west, 0.1), (west + 0.2, 0.1), (west + 0.2, 0.3), (west, 0.3), (west, 0.1)], **tags
        )
    city = waste_by_buildings(town.city(), floor_m2_per_person=40, kg_per_person_day=1.5, days=2)
    assert city.blocks.total(city.waste.load)[block_at(city, 0.5, 0.5)] == city.waste.total
    assert city.waste.total == pytest.approx(400 * 3 / 40 * 3, rel=0.01)
    with pytest.raises(InputError, match="no buildings"):
        waste_by_buildings(grid(2, 2).city())


@pytest.mark.parametrize(
    ("header", "total", "unit"),
    [
        ("Toneladas", 5000, "kg"),
        ("peso (t)", 5000, "kg"),
        ("Población", 30, "kg"),
        ("containers", 5, "count"),
        ("colour", 1, "count"),
    ],
)
def test_units_follow_the_header(town, header, total, unit):
    waste = load_waste(
        town, f"calle;{header}\nCALLE 3;5".encode(), kg_per_person_day=2, days=3
    ).waste
    assert (waste.total, waste.unit) == (pytest.approx(total), unit)
    assert any("Each row counts as 1" in note for note in waste.notes) == (header == "colour")


@pytest.mark.parametrize("table", [b"street,kg\navenida  2,80", b"osm_id,kg\nway/12,80"])
def test_a_streets_waste_is_spread_along_it(town, table):
    load = load_waste(town, table).waste.load
    assert {town.names[name] for name in town.blocks.name[edge_of(np.flatnonzero(load))]} == {
        "Avenida 2"
    }
    assert load[load > 0] == pytest.approx([5] * 16, abs=0.01)


def test_an_areas_waste_goes_to_the_kerbs_in_it_or_to_the_nearest(town):
    areas = [box(0, 0, 2, 1), box(5.4, 5.4, 5.6, 5.6), shape(shapely.LineString([(7, 3), (7, 5)]))]
    city = load_waste(
        town, geojson(areas, [{"population": n} for n in (100, 7, 11)]), kg_per_person_day=1, days=1
    )
    by_block = town.blocks.total(city.waste.load)
    assert [
        by_block[block_at(town, *at)] for at in ((0.5, 0.5), (1.5, 0.5), (5.5, 5.5))
    ] == pytest.approx([50, 50, 7], abs=0.1)
    assert city.waste.total == pytest.approx(118)


def test_rows_that_cannot_be_used_are_reported_by_number(town):
    here, far = (",".join(map(str, lonlat(*at))) for at in ((1.5, 1.1), (90, 90)))
    table = f"lon,lat,kg\n{here},5\n\n{here},-2\n{here},lots\n{far},1\n,,7\n{here},1,5\n{here},nan"
    waste = load_waste(town, table.encode()).waste
    assert waste.total == 5
    assert [(row, why.split()[0]) for row, why, _ in waste.left_out] == [
        (4, "negative"), (5, "amount"), (6, "outside"), (7, "position"), (8, "more"), (9, "amount"),
    ]  # fmt: skip
    assert "Rows left out, negative amount: 1 (row 4)." in waste.notes


def test_an_ambiguous_number_is_not_guessed(town):
    table = b"calle;kg\nCalle 1;1.250\nCalle 2;30"
    with pytest.raises(InputError, match=r"Row 2.*1\.250"):
        load_waste(town, table)
    totals = [load_waste(town, table, decimal=mark).waste.total for mark in ".,"]
    assert totals == pytest.approx([31.25, 1280])


def test_projected_points_need_a_crs_and_get_a_suggestion(town):
    x, y = Transformer.from_crs(4326, 32721, always_xy=True).transform(*lonlat(2.5, 2.2))
    table = f"X;Y\n{x};{y}".encode()
    with pytest.raises(InputError, match="EPSG:32721"):
        load_waste(town, table)
    waste = load_waste(town, table, crs="32721").waste
    assert (town.blocks.total(waste.load)[block_at(town, 2.5, 2.5)], waste.unit) == (1, "count")


def test_guessed_columns_can_be_overridden(town):
    swapped = text(rows(("lat", "lon", "mass"))).encode()
    with pytest.raises(InputError, match="swapped"):
        load_waste(town, swapped)
    waste = load_waste(town, swapped, columns=WasteColumns(x="LAT", y="lon", weight="mass")).waste
    assert waste.total == 1257.75
    assert "placed by lat, lon; amount: “mass”" in waste.source


def test_a_stray_byte_does_not_turn_utf_8_into_another_code_page():
    town = grid(2, 2)
    town.street([(0, 0), (1, 1)], "Peñón")
    table = "calle;kg;nota\nPeñón;9;".encode() + b"\xff"
    assert load_waste(town.city(), table).waste.total == pytest.approx(9)


def test_another_code_page_can_be_named():
    town = grid(2, 2)
    town.street([(0, 0), (1, 1)], "Łódzka")
    table = "street;kg\nŁódzka;9".encode("cp1250")
    assert load_waste(town.city(), table, encoding="cp1250").waste.total == pytest.approx(9)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (b"lon,lat,kg\n", "no rows"),
        (b"a,b\n1,2", "does not say where"),
        (b"lon,lat\n2.3,48.8", "No row"),
        (b"\0\1\2\3", "not a table"),
        (workbook()[:-9], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_table_is_refused_with_its_cause(town, table, cause):
    with pytest.raises(InputError, match=cause):
        load_waste(town, table)
