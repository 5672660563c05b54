import json

import numpy as np
import pypdf
import pytest
import shapely

import zonify
from tests.towns import geojson, shape
from zonify import InputError, StreetColumns, load_city
from zonify.cli import main
from zonify.readers.files import File

# Four streets that run east, drawn from the west, and then three that run north.
LINES = [[(0, y), (2, y)] for y in range(4)] + [[(x, 0), (x, 3)] for x in range(3)]
NAMES = [f"Calle {n}" for n in range(4)] + [f"Avenida {n}" for n in range(3)]


def street_file(lines=LINES, **columns):
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    return File("ejes.geojson", geojson([shape(shapely.LineString(line)) for line in lines], rows))


def middle_two(first, second, others):
    return [others, first, second, *[others] * 4]


def one_ways(city):
    """The way in which each one-way street runs: 1 for east."""
    streets = city.streets
    start, end = streets.junction_points[streets.ends[streets.oneway]].transpose(1, 0, 2)
    names = (city.names[name] for name in streets.name[streets.oneway])
    return dict(zip(names, np.sign(end - start)[:, 0].tolist(), strict=True))


@pytest.mark.parametrize(
    ("header", "east", "west", "both"),
    [
        ("oneway", "yes", "-1", "no"),
        ("Direction", 1, -1, 0),
        ("oneway", 1.0, -1.0, None),
        ("ONEWAY", "FT", "TF", ""),
        ("oneway", "F", "T", "B"),
        ("DIR_TRAVEL", "F", "T", "B"),
        ("TRAFDIR", "W", "A", "T"),
        ("sens_de_circulation", "Sens direct", "Sens inverse", "Double sens"),
        ("SENTIDO", "Sentido único", "Inverso", "Doble mano"),
        ("Fahrtrichtung", "in Richtung", "in Gegenrichtung", "beide Richtungen"),
        ("OneWayDir", "EB", "WB", ""),
        ("one_way", "E", "W", None),
        ("campo7", "Direct", "Inverse", "Double"),
        ("campo7", 1, -1, 0),
    ],
)
def test_directions_are_found_by_header_or_by_values(header, east, west, both):
    city = load_city(street_file(name=NAMES, **{header: middle_two(east, west, both)}))
    assert one_ways(city) == {"Calle 1": 1, "Calle 2": -1}
    about_it = [warning for warning in city.warnings if header in warning]
    assert len(about_it) == (header == "campo7")


@pytest.mark.parametrize(
    ("columns", "warning"),
    [
        ({}, "No column of directions"),
        ({"PRE_DIR": middle_two("E", "W", "N")}, "No column of directions"),
        ({"layer": middle_two(1, -1, 0)}, "No column of directions"),
        ({"Restriction": middle_two("T", "T", "F")}, "No column of directions"),
        ({"sentido": middle_two(1, 2, 3)}, "Not understood in “sentido”: “3”, “1”, “2”. Those 7"),
        ({"oneway": middle_two("T", "T", "F")}, "Not understood in “oneway”: “F”, “T”"),
        ({"oneway": middle_two("maybe", None, "no")}, "“maybe”, empty. Those 2 lines"),
    ],
)
def test_a_direction_that_is_absent_or_unclear_is_two_way_with_a_warning(columns, warning):
    city = load_city(street_file(name=NAMES, **columns))
    assert one_ways(city) == {}
    assert any(warning in each for each in city.warnings)


@pytest.mark.parametrize(
    ("header", "street", "motorway", "path"),
    [
        ("highway", "residential", "motorway", "footway"),
        ("MTFCC", "S1400", "S1100", "S1710"),
        ("nature", "Route à 1 chaussée", "Type autoroutier", "Escalier"),
        ("FUNC_CLASS", "Local Street", "Freeway", "Bike Path"),
        ("tipo", "CALLE", "AUTOPISTA", "Sendero"),
        ("campo3", "Gemeindestraße", "Autobahn", "Fußweg"),
    ],
)
def test_motorways_and_paths_get_no_waste(header, street, motorway, path):
    city = load_city(street_file(name=NAMES, **{header: middle_two(motorway, path, street)}))
    assert city.street_km == pytest.approx(1.3, abs=0.002)
    assert not any("class" in warning or header in warning for warning in city.warnings)


def test_an_unknown_class_is_served_with_a_warning_until_it_is_explained():
    file = street_file(name=NAMES, clase=middle_two(7, 9, 1), suffix=["St"] * 7)
    guessed = load_city(file)
    assert guessed.street_km == pytest.approx(1.7, abs=0.002)
    assert any("Not understood in “clase”: “1”, “7”, “9”" in w for w in guessed.warnings)
    kinds = {"1": "residential", "7": "private", "9": "none"}
    told = load_city(file, columns=StreetColumns(kinds=kinds, direction=""))
    assert (told.street_km, told.warnings) == (pytest.approx(1.3, abs=0.002), ())


def test_whole_names_are_preferred_to_their_parts_and_to_codes():
    city = load_city(
        street_file(
            ID=[f"Elm_St_{n}" for n in range(7)],
            Street_Name=["Elm"] * 7,
            Street_Type=["St", "Ave"] * 3 + ["St"],
            Alias=["Old Elm St"] + [None] * 6,
            txt=["Elm St"] * 4 + ["Elm Ave"] * 3,
        )
    )
    assert set(city.names) == {"", "Elm St", "Elm Ave"}


RING = [[(0, 0), (2, 0), (2, 2), (0, 2), (0, 0)]]
WHOLE = [*RING, [(0, 1), (2, 1)], [(1, 0), (1, 2)]]
CUT = [*RING, [(0, 1), (1, 1)], [(1, 1), (2, 1)], [(1, 0), (1, 1)], [(1, 1), (1, 2)]]


@pytest.mark.parametrize(
    ("lines", "columns", "junctions", "km"),
    [
        (WHOLE, {"layer": [0, 0, 0]}, 5, 1.2),
        (WHOLE, {"layer": [0, 0, 1]}, 4, 1.0),
        (WHOLE, {"NIVEL": [1, 1, 2]}, 4, 1.0),
        (WHOLE, {"obra": ["superficie", "superficie", "túnel"]}, 4, 1.0),
        (WHOLE, {"bridge": ["F", "F", "T"], "tunnel": ["F"] * 3}, 4, 1.0),
        (WHOLE, {"class": ["local", "local", "freeway"]}, 4, 1.0),
        (CUT, {"pos_sol": [0, 0, 0, 1, 1]}, 4, 1.0),
        (CUT, {"F_ZLEV": [0, 0, 0, 0, 1], "T_ZLEV": [0, 0, 0, 1, 0]}, 4, 1.2),
    ],
)
def test_lines_on_different_levels_meet_only_where_one_ends(lines, columns, junctions, km):
    city = load_city(street_file(lines, **columns))
    assert (city.junction_count, city.street_km) == (junctions, pytest.approx(km, abs=0.002))


def test_a_divided_avenue_is_found_even_in_a_file_with_no_directions():
    lines = [*LINES, [(0, 1.15), (2, 1.15)]]
    assert load_city(street_file(lines, name=[*NAMES, "Calle 1"])).waste.total == pytest.approx(
        425, abs=1
    )


def test_every_guess_can_be_changed_by_flags(tmp_path, capsys):
    file = street_file(a=NAMES, b=middle_two(2, 3, 1), c=["x"] * 6 + ["y"], d=["up"] + ["-"] * 6)
    (tmp_path / "s.geojson").write_bytes(file.data)
    flags = (
        "--street-name a --street-direction b --street-class c --street-level d "
        "--street-direction-value 1=both --street-direction-value 2=forward "
        "--street-direction-value 3=backward --street-class-value x=residential "
        "--street-class-value y=service --street-level-value up=1 --street-level-value=-=0 "
        "--credit Municipio --trucks 1 --json"
    )
    line = ["solve", str(tmp_path / "s.geojson"), "-o", str(tmp_path / "p.zonify"), *flags.split()]
    assert main(line) == 0
    report, city = (
        json.loads(capsys.readouterr().out),
        zonify.open_project(tmp_path / "p.zonify").city,
    )
    assert (report["street_km"], report["warnings"], city.credit) == (1.2, [], "© Municipio")
    assert one_ways(city) == {"Calle 1": 1, "Calle 2": -1}
    assert any("“2” is one-way as drawn" in note for note in report["notes"])


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        (StreetColumns(direction="sens"), "no column “sens”"),
        (StreetColumns(directions={"yes": "up"}), "choose one of: both, forward"),
        (StreetColumns(directions={"si": "forward"}), "No row has “si” in “oneway”"),
    ],
)
def test_a_wrong_choice_is_explained(columns, cause):
    with pytest.raises(InputError, match=cause):
        load_city(street_file(oneway=["yes"] * 7), columns=columns)


def test_the_files_owner_is_credited_and_not_openstreetmap(tmp_path):
    plan = zonify.solve(load_city(street_file(name=NAMES)), zonify.FleetSettings(trucks=2))
    for name in ("a.geojson", "a.kml", "a.gpkg", "a.pdf"):
        zonify.write_plan(plan, tmp_path / name)
    zonify.write_routes(zonify.plan_routes(plan), tmp_path / "a.gpx")
    texts = [path.read_bytes().decode(errors="ignore") for path in tmp_path.glob("a.[gk]*")]
    texts += [page.extract_text() for page in pypdf.PdfReader(tmp_path / "a.pdf").pages]
    assert [("© Ejes" in text, "OpenStreetMap" in text) for text in texts] == [(True, False)] * 7
    assert "OpenStreetMap" in load_city(street_file(osm_id=range(7))).credit


def test_a_feature_that_is_no_line_gets_a_warning():
    shapes = [*(shapely.LineString(line) for line in LINES), shapely.Point(1, 1)]
    city = load_city(geojson([shape(each) for each in shapes]))
    assert "Left out, not a line: 1 feature." in city.warnings
