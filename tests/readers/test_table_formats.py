import io
import json
import zipfile

import geopandas
import pytest
import shapely
import xlwt
from pyproj import Transformer

import zonify
from tests.servers import map_services
from tests.towns import block_at, box, geojson, grid, lonlat, shape
from zonify import InputError, load_waste, score_zones
from zonify.readers.files import File, bundled

BINS = [(0.5, 0.2, 100), (3.5, 3.8, 200), (7.2, 7.5, 300)]
ROWS = [(*lonlat(x, y), kg) for x, y, kg in BINS]


def assert_bins(city):
    by_block = city.blocks.total(city.waste.load)
    assert [by_block[block_at(city, x, y)] for x, y, _ in BINS] == [100, 200, 300]
    assert (city.waste.total, city.waste.unit) == (600, "kg")


def csv(header, pattern):
    return "\n".join([header, *(pattern.format(x=x, y=y, kg=kg) for x, y, kg in ROWS)]).encode()


def xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Datos")
    for row, cells in enumerate([("lon", "lat", "kg"), *ROWS], 1):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(packed := io.BytesIO())
    return packed.getvalue()


def ods():
    def cell(value):
        kind = "string" if isinstance(value, str) else "float"
        number = "" if kind == "string" else f' office:value="{value}"'
        opening = f'<table:table-cell office:value-type="{kind}"{number}>'
        return f"{opening}<text:p>{value}</text:p></table:table-cell>"

    rows = "".join(
        f"<table:table-row>{''.join(map(cell, row))}</table:table-row>"
        for row in [("lon", "lat", "kg"), *ROWS]
    )
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<c><table:table table:name="a">{rows}</table:table></c>')
    return packed.getvalue()


def esri():
    to_mercator = Transformer.from_crs(4326, 3857, always_xy=True).transform
    features = [
        {"attributes": {"kg": kg}, "geometry": dict(zip("xy", to_mercator(x, y), strict=True))}
        for x, y, kg in ROWS
    ]
    return {"spatialReference": {"wkid": 102100}, "features": features}


def topojson():
    points = [
        {
            "type": "Point",
            "coordinates": [round(x * 1e7), round(y * 1e7) + 5],
            "properties": {"kg": kg},
        }
        for x, y, kg in ROWS
    ]
    return {
        "type": "Topology",
        "transform": {"scale": [1e-7, 1e-7], "translate": [0, -5e-7]},
        "objects": {"bins": {"type": "GeometryCollection", "geometries": points}},
        "arcs": [],
    }


FILES = {
    "lat, lon": csv("name;kg;geo", "B;{kg};{y}, {x}"),
    "lon lat": csv("kg,position", "{kg},{x} {y}"),
    "an address and a pair": csv("kg,Location 1", '{kg},"12 Elm St\n({y}, {x})"'),
    "a pair with decimal commas": csv("kg\tpunto", "{kg}\t{y}; {x}").replace(b".", b","),
    "geojson in a cell": csv("kg;zona", '{kg};{{"type":"Point","coordinates":[{x},{y}]}}'),
    "ewkt": csv("kg,geom", "{kg},SRID=4326;POINT({x} {y})"),
    "wkb": "\n".join(
        ["kg,geom", *(f"{k},{shapely.Point(x, y).wkb_hex}" for x, y, k in ROWS)]
    ).encode(),
    "CoordX": csv("CoordX;CoordY;kg", "{x};{y};{kg}"),
    "XCOORD": csv("XCOORD,YCOORD,kg", "{x},{y},{kg}"),
    "portuguese": csv("Longitude;Latitude;Lixo (quilos)", "{x};{y};{kg}"),
    "french": csv("longitude;latitude;Poids", "{x};{y};{kg}"),
    "italian": csv("Longitudine;Latitudine;Rifiuti", "{x};{y};{kg}"),
    "german": csv("Längengrad;Breitengrad;Gewicht", "{x};{y};{kg}"),
    "xls": xls(),
    "ods": ods(),
    "esri json": json.dumps(esri()).encode(),
    "topojson": json.dumps(topojson()).encode(),
    "json records": json.dumps(
        [{"kg": k, "at": {"lon": x, "lat": y}} for x, y, k in ROWS]
    ).encode(),
    "json pairs": json.dumps([{"kg": k, "coords": [x, y]} for x, y, k in ROWS]).encode(),
}


@pytest.mark.parametrize("form", FILES)
def test_every_form_of_table_gives_the_same_waste(town, form):
    assert_bins(load_waste(town, FILES[form]))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (xls()[:700], "damaged"),
        (ods()[:-40], "damaged"),
        (b"[[1, 2], [3, 4]]", "JSON but not GeoJSON"),
        (json.dumps(esri() | {"exceededTransferLimit": True}).encode(), "only the first rows"),
        (File("a.dbf", b"\3abc"), "one part of a shapefile"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_one_is_refused_with_its_cause(town, data, cause):
    with pytest.raises(InputError, match=cause):
        load_waste(town, data)


@pytest.fixture
def shapefile(tmp_path):
    points = [shapely.Point(x, y) for x, y, _ in ROWS]
    frame = geopandas.GeoDataFrame({"kg": [100, 200, 300]}, geometry=points, crs=4326)
    frame.to_crs(32721).to_file(tmp_path / "bins.shp")
    return tmp_path / "bins.shp"


def test_a_shapefile_on_disk_by_any_of_its_parts_and_in_upper_case(town, shapefile):
    for suffix in (".shp", ".dbf"):
        assert_bins(load_waste(town, shapefile.with_suffix(suffix)))
    for part in list(shapefile.parent.iterdir()):
        part.rename(part.with_name(part.name.upper()))
    assert_bins(load_waste(town, shapefile.with_name("BINS.SHP")))


def test_a_shapefiles_parts_chosen_together(town, shapefile):
    parts = [File(part.name, part.read_bytes()) for part in sorted(shapefile.parent.iterdir())]
    assert_bins(load_waste(town, bundled(parts)))
    without_columns = bundled([part for part in parts if part.name != "bins.dbf"])
    assert "without its .dbf" in load_waste(town, without_columns).waste.notes[0]


@pytest.mark.parametrize("table", [b"calle,kg\nCalle 1,900", b"calle,bins\nCalle 1,9"])
def test_zonifys_own_export_reads_back_as_waste(town, tmp_path, table):
    city = load_waste(town, table)
    zonify.write_plan(zonify.solve(city, zonify.FleetSettings(trucks=2)), tmp_path / "zones.zip")
    waste = load_waste(town, tmp_path / "zones.zip").waste
    assert (waste.total, waste.unit) == (pytest.approx(city.waste.total), city.waste.unit)


def test_areas_in_topojson_and_esri_json_keep_their_holes_and_follow_no_address():
    shell, hole = (list(box(*b).exterior.coords) for b in ((-1, -1, 5, 5), (1.5, 1.5, 2.5, 2.5)))
    with map_services() as server:
        link = {"url": server.url, "crs": {"type": "link", "properties": {"href": server.url}}}
        area = {"type": "Polygon", "arcs": [[0, -2], [2]]}
        arcs = [shell[:3], shell[:1:-1], hole]
        for document in (
            {"type": "Topology", "objects": {"a": area}, "arcs": arcs},
            {"features": [{"attributes": {}, "geometry": {"rings": [shell, hole]}}]},
        ):
            city = grid(4, 4).city(boundary=json.dumps(document | link).encode())
            assert city.street_km == pytest.approx(3.8, abs=0.005)
        assert server.requests == []


@pytest.mark.parametrize(("code", "swapped"), [(3857, False), (22185, False), (22185, True)])
def test_the_system_that_puts_the_points_on_the_streets_is_offered(town, code, swapped):
    project = Transformer.from_crs(4326, code, always_xy=True).transform
    points = [project(*lonlat(x + 0.37, y + 0.03)) for x in range(8) for y in range(8)]
    rows = (f"{y},{x}" if swapped else f"{x},{y}" for x, y in points)
    with pytest.raises(InputError, match=f"EPSG:{code} ") as refusal:
        load_waste(town, "\n".join(["X,Y", *rows]).encode())
    assert ("swapped" in str(refusal.value), "32721" in str(refusal.value)) == (swapped, False)


QUARTERS = [box(x, y, x + 4, y + 4) for y in (0, 4) for x in (0, 4)]


@pytest.mark.parametrize(
    ("columns", "chosen", "names"),
    [
        ({"ROUTE_ID": "aabb", "District": "xxxy"}, None, ["a", "b"]),
        ({"ROUTE_NUMBER": "1112", "ROUTE_ID": "abbc", "OBJECTID": "1234"}, None, ["a", "b", "c"]),
        ({"zone": ["a", "", "", "A"]}, None, ["a", "", ""]),
        ({"District": "xxxy", "day": "mmtt"}, None, [""] * 4),
        ({"ROUTE_ID": "aabb", "District": "xxxy"}, "district", ["x", "y"]),
        ({"zone": "aabb"}, "", [""] * 4),
    ],
)
def test_rows_of_one_name_are_one_zone(town, columns, chosen, names):
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    scored = score_zones(town, geojson(QUARTERS, rows), name_column=chosen)
    assert [zone.name for zone in scored.zones] == names
    assert sum(zone.area_km2 for zone in scored.zones) == pytest.approx(0.64, abs=1e-3)


def test_zones_given_as_street_lines(town):
    streets = grid(8, 8).lines()
    shapes = [shape(line) for line, _ in streets]
    days = [{"Calle": "LUNES", "Avenida": "MARTES"}[tags["name"].split()[0]] for _, tags in streets]
    rows = [
        {"name": tags["name"], "DIA": day} for (_, tags), day in zip(streets, days, strict=True)
    ]
    rows[0]["DIA"] = ""
    scored = score_zones(town, geojson(shapes, rows))
    assert {zone.name: zone.street_km for zone in scored.zones} == pytest.approx(
        {"LUNES": 6.4, "MARTES": 7.2}, abs=0.01
    )
    assert {town.names[name] for name in town.blocks.name[scored.gaps]} == {"Calle 0"}
    with pytest.raises(InputError, match="which column has their zone"):
        score_zones(town, geojson(shapes, [{"a": 1, "b": 2}] * len(shapes)))
