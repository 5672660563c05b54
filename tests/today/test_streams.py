import io

import openpyxl
import pytest
import shapely

from tests.readers.layer_files import HALVES, folder, frame, geodatabase, kml, placemark, table_of
from tests.today.operations import QUARTERS, zones_file
from tests.towns import box, geojson, shape, zipped
from zonify import InputError, load_districts, score_zones

SOUTH_AND_NORTH = [box(-1, -1, 9, 4), box(-1, 4, 9, 9)]
BOTH, WHOLE = SOUTH_AND_NORTH + HALVES, box(-2, -2, 10, 10)
NAMES = ["S", "N", "W", "E"]


def in_rows(header, other, refuse):
    values = [other, other, refuse, refuse]
    return geojson(BOTH, [{"name": n, header: v} for n, v in zip(NAMES, values, strict=True)])


def in_layers(path):
    layers = {"paper": frame(SOUTH_AND_NORTH, name=NAMES[:2]), "refuse": frame(name=NAMES[2:])}
    for name, layer in layers.items():
        layer.to_file(path / "zones.gpkg", layer=name)
    return (path / "zones.gpkg").read_bytes(), geodatabase(path, **layers)


def names(city, source, **options):
    return [zone.name for zone in score_zones(city, source, **options).zones]


def answered(city, source):
    """The likely answer to the question, and the zones that it gives."""
    with pytest.raises(InputError, match="several sets of zones") as asked:
        score_zones(city, source)
    assert asked.value.option == "filter"
    only = {asked.value.message.values["column"]: asked.value.message.values["likely_value"]}
    return only, names(city, source, only=only)


def codes(scored):
    return [finding.code for finding in scored.existing.findings]


def test_streams_in_rows_or_folders_are_asked_about(town):
    marks = list(map(placemark, NAMES, BOTH))
    in_folders = kml(folder("Recycling", *marks[:2]), folder("Trash", *marks[2:]))
    assert answered(town, in_folders) == ({"folder": "Trash"}, ["W", "E"])
    assert answered(town, in_rows("Art", "Bio", "Restmüll")) == ({"Art": "Restmüll"}, ["W", "E"])
    assert answered(town, in_rows("type", "R", "G")) == ({"type": "R"}, ["S", "N"])
    in_names = kml(*map(placemark, ["Glass 1", "Glass 2", "Trash 1", "Trash 2"], BOTH))
    assert answered(town, in_names) == ({"stream": "trash"}, ["Trash 1", "Trash 2"])
    in_a_list = b"street,service,zone\nCalle 1,glass,G\nCalle 1,refuse,A\nCalle 2,refuse,B"
    assert answered(town, in_a_list) == ({"service": "refuse"}, ["A", "B"])


def test_so_are_layers(town, tmp_path):
    for source in in_layers(tmp_path):
        assert answered(town, source) == ({"layer": "refuse"}, ["W", "E"])
    with pytest.raises(InputError, match=r"No layer is called “glass”.*paper, refuse"):
        score_zones(town, source, only={"layer": "glass"})
    assert load_districts(town, source, only={"layer": "paper"}).districts.names == ("S", "N")


def test_a_layer_for_each_day_is_one_set(town):
    files = {"Monday.geojson": geojson(HALVES[:1]), "Friday.geojson": geojson(HALVES[1:])}
    assert score_zones(town, zipped(**files)).existing.days == ("Monday", "Friday")


def test_zones_side_by_side_are_one_set_whatever_they_are_called(town):
    called = ["Garden City", "Paper Mill"]
    assert names(town, kml(*map(placemark, called, HALVES))) == called


def test_sets_that_no_column_tells_apart_are_pointed_out(town):
    assert codes(score_zones(town, geojson(BOTH))) == ["zones-stacked"]


@pytest.mark.parametrize(
    "headers",
    [
        ("refuse_day", "refuse_rt", "recycling_day", "recycling_rt"),
        ("TRASHDAY", "TRASHROUTE", "RECYCLEDAY", "REC_ROUTE"),
    ],
)
def test_the_names_are_those_of_the_stream_whose_days_are_chosen(town, headers):
    cells = (["Mon"] * 4, list("AABB"), ["Fri"] * 4, list("CDCD"))
    source = zones_file(QUARTERS, **dict(zip(headers, cells, strict=True)))
    assert names(town, source, day_column=headers[0]) == ["A", "B"]
    assert names(town, source, day_column=headers[2]) == ["C", "D"]


@pytest.mark.parametrize(
    ("rows", "kept", "code"),
    [
        ([("Town limit", ""), ("A", ""), ("B", "")], 2, "outer-limit-left-out"),
        ([("Springfield", ""), ("A", "Monday"), ("B", "Friday")], 2, "outer-limit-left-out"),
        ([("Rest", "Tuesday"), ("A", "Monday"), ("B", "Friday")], 3, "zone-round-the-others"),
    ],
)
def test_an_outline_round_the_zones_is_none_unless_it_has_days(town, rows, kept, code):
    shapes = [WHOLE, box(-1, -1, 2, 4), box(2, -1, 4, 4)]
    scored = score_zones(town, geojson(shapes, [{"name": n, "day": day} for n, day in rows]))
    assert (len(scored.zones), codes(scored)) == (kept, [code])
    assert rows[0][0] in scored.warnings[0]


def test_nor_is_a_nameless_one_that_the_districts_fill(town):
    districts = load_districts(town, geojson([*HALVES, WHOLE, WHOLE])).districts
    assert len(districts.names) == 2
    assert [finding.values["name"] for finding in districts.findings] == ["row 3", "row 4"]


def test_zones_drawn_as_closed_lines_are_areas(town):
    scored = score_zones(town, geojson([each.exterior for each in HALVES]))
    assert (scored.figures["covered_pct"], codes(scored)) == (pytest.approx(100), ["closed-lines"])


def test_a_limit_round_stops_is_not_their_zone(town):
    stops = [shape(shapely.Point(x, 4.1)) for x in (1.5, 6.5)]
    rows = [{"name": "Town limit"}, {"route": "A"}, {"route": "B"}]
    assert names(town, geojson([WHOLE, *stops], rows)) == ["A", "B"]
    layers = {"boundary.json": geojson([WHOLE]), "stops.json": geojson(stops, rows[1:])}
    scored = score_zones(town, zipped(**layers))
    assert (scored.existing.names, codes(scored)[0]) == (("A", "B"), "layers-not-read")


def test_sheets_with_the_same_headers_are_layers(town):
    book = openpyxl.Workbook()
    for title, zone in (("Glass", "G"), ("Refuse", "R")):
        sheet = book.create_sheet(title)
        sheet.append(["street", "zone"])
        sheet.append(["Calle 1", zone])
    book.save(packed := io.BytesIO())
    assert answered(town, packed.getvalue()) == ({"layer": "Refuse"}, ["R"])
    assert "Only the sheet “Glass”" in table_of(packed.getvalue()).findings[0].text
