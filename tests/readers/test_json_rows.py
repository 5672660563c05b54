import json

import pytest

from tests.readers.layer_files import HALVES, table_of
from tests.towns import geojson, lonlat
from zonify import InputError, load_waste

STOPS = [dict(zip(("lng", "lat"), lonlat(x, 1.1), strict=True)) for x in (0.5, 1.5, 2.5)]
LISTS = [list(stop.values()) for stop in STOPS]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"meta": {"rows": 3}, "stops": STOPS}),
        json.dumps({"result": {"links": [{"rel": "next"}], "items": STOPS}}),
        json.dumps({"result": {"fields": [{"id": "lng", "name": ""}], "records": STOPS}}),
        json.dumps({"columns": ["lng", "lat"], "data": LISTS}),
        json.dumps({"meta": {"view": {"columns": [{"name": n} for n in STOPS[0]]}}, "data": LISTS}),
        json.dumps({"bins": dict(zip("abc", STOPS, strict=True))}),
        "\r\n".join(map(json.dumps, STOPS)),
    ],
    ids=["key", "deeper", "CKAN", "pandas", "Socrata", "by id", "lines"],
)
def test_rows_are_found_wherever_json_keeps_them(town, text):
    waste = load_waste(town, text.encode()).waste
    assert (waste.total, waste.unit) == (3, "count")


def test_a_layer_is_found_under_a_key():
    table = table_of(b'{"ok": true, "data": %s}' % geojson(HALVES))
    assert list(table.shapes) == HALVES


def test_of_two_lists_of_places_neither_is_taken_in_silence(town):
    with pytest.raises(InputError, match=r"bins.*depots"):
        load_waste(town, json.dumps({"bins": STOPS, "depots": STOPS[:1]}).encode())
