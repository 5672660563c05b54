import sqlite3

import geopandas
import pytest
import shapely

from tests.servers import map_services
from tests.towns import box, geojson, grid, latlon, shape, zipped
from zonify import InputError

WEST_HALF = box(-0.3, -0.3, 2.3, 4.3)
WEST_KM = 3 * 0.4 + 5 * 0.23


def ring(town, west, south, east, north):
    corners = [(west, south), (east, south), (east, north), (west, north)]
    return [("way", town.way(run), "outer") for run in (corners[:3], [*corners[2:], corners[0]])]


@pytest.fixture
def districts():
    town = grid(4, 4)
    town.relation(ring(town, -0.3, -0.3, 2.3, 4.3), boundary="administrative", name="Río Oeste")
    town.relation(
        [*ring(town, 0, 0, 9, 9)[:1], ("way", 999, "outer")],
        boundary="administrative",
        name="Partido",
    )
    for level, size in (("8", 1.5), ("9", 3.5)):
        town.relation(
            ring(town, -0.2, -0.2, size, size),
            boundary="administrative",
            name="Centro",
            admin_level=level,
        )
    return town


def test_a_boundary_is_found_by_name_whatever_its_case_and_accents(districts):
    assert districts.city(boundary="rio OESTE").street_km == pytest.approx(WEST_KM, abs=0.005)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("Norte", r"no boundary called.*Centro, Río Oeste"),
        ("centro", r"Several.*level 8.*level 9"),
        ("Partido", "incomplete"),
    ],
)
def test_an_unusable_name_is_explained(districts, name, answer):
    with pytest.raises(InputError, match=answer):
        districts.city(boundary=name)


def test_namesakes_are_told_apart_by_their_label_or_reference(districts):
    small, large = (
        districts.city(boundary=b) for b in ("Centro (level 8, relation/3)", "relation/4")
    )
    assert small.street_km < 1 < large.street_km


def kml(area):
    points = " ".join(f"{x},{y},0" for x, y in area.exterior.coords)
    ring = f"<LinearRing><coordinates>{points}</coordinates></LinearRing>"
    polygon = f"<Polygon><outerBoundaryIs>{ring}</outerBoundaryIs></Polygon>"
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark>{polygon}</Placemark></kml>'.encode()


@pytest.mark.parametrize(
    "data",
    [geojson([WEST_HALF]), kml(WEST_HALF), zipped(**{"doc.kml": kml(WEST_HALF)})],
    ids=["geojson", "kml", "kmz"],
)
def test_text_formats(data):
    assert grid(4, 4).city(boundary=data).street_km == pytest.approx(WEST_KM, abs=0.005)


@pytest.mark.parametrize("name", ["area.gpkg", "area.shp.zip"])
def test_projected_gis_formats(tmp_path, name):
    geopandas.GeoSeries([WEST_HALF], crs=4326).to_crs(32721).to_file(tmp_path / name)
    assert grid(4, 4).city(boundary=tmp_path / name).street_km == pytest.approx(WEST_KM, abs=0.005)


def test_streets_in_a_hole_are_not_served():
    city = grid(4, 4).city(boundary=box(-0.3, -0.3, 4.3, 4.3) - box(1.5, 1.5, 2.5, 2.5))
    assert (city.street_km, city.blocks.void.sum()) == (pytest.approx(3.8, abs=0.005), 1)


def test_a_self_crossing_boundary_is_mended_with_a_warning():
    city = grid(4, 4).city(boundary=shape(shapely.Polygon([(0, 0), (4, 4), (4, 0), (0, 4)])))
    assert city.area.area == pytest.approx(80_000, rel=0.01)
    assert "crosses itself" in city.warnings[0]


def test_a_radius_round_a_point():
    assert grid(4, 4).city(centre=latlon(2, 2), radius_km=0.09).street_km == pytest.approx(
        0.36, abs=0.005
    )


@pytest.mark.parametrize(
    ("area", "cause"),
    [
        (box(500, 500, 600, 600), "misses the streets"),
        (shapely.transform(WEST_HALF, lambda xy: xy[:, ::-1]), "swapped"),
        (shapely.Polygon(), "encloses no area"),
    ],
)
def test_a_useless_boundary_is_explained(area, cause):
    with pytest.raises(InputError, match=cause):
        grid(4, 4).city(boundary=area)


def test_the_built_up_area_leaves_out_long_rural_roads():
    town = grid(5, 5)
    town.street([(5, 2), (40, 2), (80, 9)], "Ruta 3", highway="primary")
    assert town.city().street_km == pytest.approx(6.0, abs=0.005)
    # A boundary is the user's own word, and the road is served as far as that goes.
    assert town.city(boundary=box(-0.4, -0.4, 5.4, 5.4)).street_km == pytest.approx(6.04, abs=0.005)


def test_an_uploaded_file_cannot_make_zonify_open_a_path_or_an_address(tmp_path):
    secret = tmp_path / "secret.geojson"
    secret.write_bytes(geojson([WEST_HALF]))
    with map_services() as server:
        pointers = [
            "<OGRVRTDataSource><OGRVRTLayer name='secret'>"
            f"<SrcDataSource>{target}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>".encode()
            for target in (secret, f"{server.url}/a.geojson")
        ]
        link = f"<kml><NetworkLink><Link><href>{server.url}/a.kml</href></Link></NetworkLink></kml>"
        disguised = zipped(**{"a.shp": pointers[0], "a.shx": b"x", "a.dbf": b"x"})
        for data in (*pointers, link.encode(), disguised, str(secret).encode()):
            with pytest.raises(InputError):
                grid(4, 4).city(boundary=data)
        linked = (
            geojson([WEST_HALF])[:-1]
            + b', "crs": {"type": "link", "properties": {"href": "%s"}}}' % server.url.encode()
        )
        grid(4, 4).city(boundary=linked)
        assert server.requests == []
    with pytest.raises(InputError, match="EPSG code"):
        grid(4, 4).city(boundary=secret, crs=f"+init={secret}:1")


def test_a_geopackage_with_views_is_refused(tmp_path):
    geopandas.GeoSeries([WEST_HALF], crs=4326).to_file(tmp_path / "area.gpkg")
    with sqlite3.connect(tmp_path / "area.gpkg") as database:
        database.execute("CREATE VIEW elsewhere AS SELECT * FROM area")
    with pytest.raises(InputError, match="views or links"):
        grid(4, 4).city(boundary=tmp_path / "area.gpkg")
