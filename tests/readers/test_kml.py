import pytest

from tests.readers.layer_files import HALVES, folder, kml, placemark, table_of
from tests.towns import zipped
from zonify import InputError

ARCGIS = (
    "<html><head><script>a = 1</script></head><table><tr><td>Zones</td></tr><tr><td><table>\n"
    "<tr>\n<td>Day</td>\n<td>{}</td></tr><tr><td>Crew</td><td>&lt;Null&gt;</td></tr></table>"
    "</td></tr></table></html>"
)


@pytest.mark.parametrize(
    ("description", "column"),
    [
        ("{}", "description"),
        ("description: <br>Day: {}<br>From: 7:00", "Day"),
        ("<b>Day:</b> {}<br/>See https://example.org", "Day"),
        ("Crew = 4\nDay = {}", "Day"),
        (ARCGIS, "Day"),
        ("<table><tr><th>Crew</th><th>Day</th></tr><tr><td>4</td><td>{}</td></tr></table>", "Day"),
    ],
)
def test_descriptions_become_columns(description, column):
    days = ["Monday", "Tuesday"]
    marks = map(placemark, "AB", HALVES, map(description.format, days))
    assert table_of(zipped(**{"doc.kml": kml(*marks)})).texts(column) == days


def test_a_day_or_an_hour_is_no_key():
    marks = map(placemark, "AB", HALVES, ["Monday: early<br>from 7:00"] * 2)
    assert table_of(kml(*marks)).columns == {
        "name": ["A", "B"],
        "description": ["Monday: early; from 7:00"] * 2,
    }


def test_folders_become_columns():
    west, east = map(placemark, "AB", HALVES)
    refuse = folder("Refuse", folder("Monday", west), folder("Tuesday", east))
    table = table_of(kml(folder("All", refuse, folder("Glass", west))))
    assert table.texts("folder") == ["Refuse", "Refuse", "Glass"]
    assert table.texts("folder 2") == ["Monday", "Tuesday", ""]


def test_a_link_to_a_map_is_not_followed_but_explained():
    with pytest.raises(InputError, match="only links to a map"):
        table_of(kml("<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>"))
