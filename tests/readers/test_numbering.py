"""House numbers, ranges and villages, from each kind of map."""

import json

import pytest

import zonify
from tests.towns import geojson, grid, shape


def town():
    made = grid(2, 2)
    made.house((0.3, 0.2), "Calle 0", "3a", **{"building:flats": "6", "addr:postcode": "1900"})
    outline = [(1.2, 0.1), (1.4, 0.1), (1.4, 0.3), (1.2, 0.3), (1.2, 0.1)]
    made.way(outline, building="yes", **{"addr:place": "Plaza", "addr:housenumber": "7"})
    yard = made.way([(1.2, 1.1), (1.4, 1.1), (1.4, 1.3), (1.2, 1.1)])
    tags = {"addr:street": "Calle 1", "addr:housenumber": "9", "building": "yes"}
    made.relation([("way", yard, "outer")], type="multipolygon", **tags)
    made.house((0.1, 1.9), "Calle 2", 2)
    made.house((0.9, 1.9), "Calle 2", 98)
    made.way([(0.1, 1.9), (0.9, 1.9)], **{"addr:interpolation": "even"})
    made.village((1, 1.5), "Villa Elisa")
    return made


@pytest.mark.parametrize("form", ["xml", "pbf", "json"])
def test_numbers_are_read_from_nodes_buildings_and_interpolation_lines(form, tmp_path):
    made = town()
    forms = {"xml": made.xml, "pbf": lambda: made.pbf(tmp_path)}
    data = forms.get(form, lambda: json.dumps({"elements": made.elements()}).encode())()
    houses, ranges, villages = zonify.load_city(data).numbering
    found = zip(houses.street.texts(), houses.number.texts(), houses.flats.tolist(), strict=True)
    assert sorted(found) == [
        ("Calle 0", "3a", 6),
        ("Calle 1", "9", 0),
        ("Calle 2", "2", 0),
        ("Calle 2", "98", 0),
        ("Plaza", "7", 0),
    ]
    assert (ranges.street.texts(), ranges.first.tolist(), ranges.last.tolist()) == (
        ["Calle 2"],
        [2],
        [98],
    )
    assert villages.names == ("Villa Elisa",)


@pytest.mark.parametrize(
    "headers",
    [
        "L_From L_To R_From R_To",
        "LFROMADD LTOADD RFROMADD RTOADD",
        "FromAddr_L ToAddr_L FromAddr_R ToAddr_R",
        "alt_izqini alt_izqfin alt_derini alt_derfin",
    ],
)
def test_street_lines_give_a_range_for_each_side(headers):
    lines = grid(1, 1).lines()
    numbers = {"Calle 0": (1, 99, 0, 98), "Calle 1": (-1, -1, 100, 198)}
    rows = [
        tags | dict(zip(headers.split(), numbers.get(tags["name"], (0, 0, "", "")), strict=True))
        for _, tags in lines
    ]
    ranges = zonify.load_city(geojson([shape(line) for line, _ in lines], rows)).numbering.ranges
    found = zip(ranges.street.texts(), ranges.first, ranges.last, ranges.side, strict=True)
    assert list(found) == [("Calle 0", 1, 99, 1), ("Calle 0", 2, 98, -1), ("Calle 1", 100, 198, -1)]
