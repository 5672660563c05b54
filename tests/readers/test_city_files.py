import bz2
import gzip
import json

import geopandas
import osmnx
import pytest
import shapely

import zonify
from tests.towns import as_xml, geojson, grid, shape, zipped
from zonify import InputError, load_city
from zonify.readers.files import File


def sample():
    town = grid(3, 2, tags=lambda name: {"oneway": "yes"} if name == "Calle 1" else {})
    town.street([(3, 2), (3.5, 2.5)], "Ñandú")
    return town


def with_inline_geometry(elements):
    places = {e["id"]: {"lat": e["lat"], "lon": e["lon"]} for e in elements if e["type"] == "node"}
    return [
        e | {"geometry": [places[n] for n in e["nodes"]]} for e in elements if e["type"] == "way"
    ]


def as_josm(elements):
    edited = [e | {"id": -e["id"] if e["type"] == "node" else e["id"] - 100} for e in elements]
    edited = [e | {"nodes": [-n for n in e["nodes"]]} if "nodes" in e else e for e in edited]
    gone = {
        "type": "way",
        "id": 77,
        "nodes": [-1, -6],
        "action": "delete",
        "tags": {"highway": "primary"},
    }
    return as_xml([gone, *edited[::-1]])


SPELLINGS = {
    "byte-order mark": lambda town: b"\xef\xbb\xbf" + town.xml(),
    "utf-16": lambda town: town.xml().decode().encode("utf-16"),
    "gz": lambda town: gzip.compress(town.xml()),
    "bz2": lambda town: bz2.compress(town.xml()),
    "zip": lambda town: zipped(
        **{"readme.txt": b"hello", "__MACOSX/._map": b"x", "map": town.xml()}
    ),
    "ways first": lambda town: as_xml(town.elements()[::-1]),
    "out geom": lambda town: as_xml(with_inline_geometry(town.elements())),
    "josm": lambda town: as_josm(town.elements()),
    "json": lambda town: json.dumps({"elements": town.elements()}).encode(),
    "json out geom": lambda town: json.dumps(
        {"elements": with_inline_geometry(town.elements())}
    ).encode(),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_of_osm_gives_the_same_city(spelling):
    assert load_city(File("misnamed.csv", SPELLINGS[spelling](sample()))).key == sample().city().key


def test_pbf_gives_the_same_city(tmp_path):
    assert load_city(sample().pbf(tmp_path)).key == sample().city().key


@pytest.mark.parametrize("projected", [False, True])
def test_graphml_saved_by_osmnx(tmp_path, projected):
    (tmp_path / "town.osm").write_bytes(sample().xml())
    graph = osmnx.graph_from_xml(tmp_path / "town.osm", retain_all=True)
    osmnx.save_graphml(
        osmnx.project_graph(graph) if projected else graph, tmp_path / "town.graphml"
    )
    city = load_city(tmp_path / "town.graphml")
    assert (city.street_km, city.streets.oneway.sum()) == (pytest.approx(1.771, abs=0.002), 3)


def loose_centrelines():
    """Lines that stop short of, or run past, the streets that they should meet."""
    lines = [
        shapely.LineString([(-0.015 * (y == 1), y), (2.985 if y == 1 else 3, y)]) for y in range(3)
    ]
    lines += [shapely.LineString([(x, 0.01), (x, 2)]) for x in range(4)]
    frame = {"NOMBRE": [f"Vía {n}" for n in range(7)], "oneway": ["", "yes", *[""] * 5]}
    return geopandas.GeoDataFrame(frame, geometry=[shape(line) for line in lines], crs=4326).to_crs(
        32721
    )


@pytest.mark.parametrize(
    "name", ["streets.gpkg", "streets.shp.zip", "streets.geojson", "streets.shp"]
)
def test_centrelines_are_joined_where_they_nearly_meet(tmp_path, name):
    loose_centrelines().to_file(tmp_path / name)
    city = load_city(tmp_path / name)
    assert (city.block_count, city.junction_count) == (6, 8)
    assert "Vía 1" in city.names
    starts, ends = city.streets.junction_points[city.streets.ends[city.streets.oneway]].transpose(
        1, 0, 2
    )
    assert len(starts) == 3
    assert (ends[:, 0] > starts[:, 0]).all()


def test_projected_lines_without_a_crs_need_one():
    data = geojson(list(loose_centrelines().geometry))
    with pytest.raises(InputError, match="EPSG"):
        load_city(data)
    assert load_city(data, crs="EPSG:32721").block_count == 6


def test_a_way_is_split_where_a_node_is_missing_and_counted():
    town = grid(4, 4)
    city = load_city(
        as_xml([e for e in town.elements() if (e["type"], e["id"]) != ("node", town.nodes[2, 2])])
    )
    assert city.street_km == pytest.approx(3.6, abs=0.01)
    assert "Split where the file lacks some of their nodes: 2 ways." in city.notes


def test_only_the_chosen_kinds_of_road_are_served():
    town = grid(2, 2)
    town.street([(0, 0), (0.5, 0.5)], highway="service")
    town.street([(1, 1), (1.5, 1.5)], access="private")
    town.street([(1, 0), (2, 1)], highway="primary_link")
    town.way([(0, 2), (1, 1)], waterway="river")
    assert town.city().street_km == pytest.approx(1.2, abs=0.002)
    assert "Not served, of other kinds: service (1)." in town.city().notes
    assert town.city(roads=["residential", "service"]).street_km == pytest.approx(1.271, abs=0.002)
    with pytest.raises(InputError, match="choose one or more"):
        town.city(roads=["canal"])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.4 not a map", "not a street map"),
        (b"lon,lat\n1,2\n", "not a street map"),
        (b"<osm/>", "holds no streets"),
        (b'{"hello": 1}', "not GeoJSON"),
        (sample().xml()[:900], "damaged or cut short"),
        (gzip.compress(sample().xml())[:200], "damaged or cut short"),
        (zipped(a=sample().xml())[:200], "damaged or cut short"),
        (zipped(a=sample().xml(), b=sample().xml()), "several maps"),
        (b'<!DOCTYPE osm [<!ENTITY a "b">]><osm/>', "entities"),
        (sample().xml().replace(b"</osm>", b"<remark>timed out</remark></osm>"), "partial answer"),
        (
            json.dumps({"elements": sample().elements(), "remark": "timed out"}).encode(),
            "partial answer",
        ),
        (geojson([shape(shapely.Point(1, 1))]), "holds no lines"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        load_city(data)


def test_a_truncated_pbf_is_refused(tmp_path):
    with pytest.raises(InputError, match="damaged or cut short"):
        load_city(sample().pbf(tmp_path)[:-30])


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"nowhere.*cannot be opened"):
        load_city(tmp_path / "nowhere.osm")


@pytest.mark.parametrize(
    ("limit", "value", "data", "cause"),
    [
        ("FILE_MB", 1, b"<osm>" + b" " * 2_000_000, "over the limit of 1 MB"),
        ("UNPACKED_MB", 1, gzip.compress(b"<osm>" + b" " * 9_000_000), "unpacks to more than 1 MB"),
        ("UNPACKED_MB", 1, zipped(a=b" " * 2_000_000), "unpacks to more than 1 MB"),
        ("TEXT_MB", 1, b'{"elements": [' + b" " * 2_000_000 + b"]}", "over 1 MB of text"),
        ("NODES", 5, sample().xml(), "over 5 map points"),
        ("STREETS", 5, sample().xml(), "over the limit of 5"),
        ("STREETS", "many", sample().xml(), "ZONIFY_MAX_STREETS"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_limits_say_what_to_change(monkeypatch, limit, value, data, cause):
    monkeypatch.setenv(f"ZONIFY_MAX_{limit}", str(value))
    with pytest.raises(InputError, match=cause):
        load_city(data)


def test_the_demo_town_is_believable_and_says_that_it_is_fictional():
    city = zonify.load_city("demo")
    assert 1_800 < city.junction_count < 2_300
    assert any("fictional" in note for note in city.notes)
    assert {"Río Manso", "Diagonal del Sol", "Puente Viejo"} <= set(city.names)
    assert city.streets.name.all()
    assert city.streets.oneway.any()
    assert (city.streets.degree == 1).sum() > 10
