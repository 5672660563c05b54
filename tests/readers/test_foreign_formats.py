import pytest

from tests.readers.layer_files import table_of
from tests.towns import zipped
from zonify import InputError, load_city

DXF = b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n"
PNG = b"\x89PNG\r\n\x1a\n\0\0"


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (DXF, "a DXF drawing.*export it as GeoPackage"),
        (b"999\nmade by hand\n" + DXF, "a DXF drawing"),
        (zipped(**{"a.dxf": DXF, "readme.txt": "Zones,\nof 2024", "a.png": PNG}), "a DXF drawing"),
        (b"AC1027\0\0\0", "a DWG drawing"),
        (zipped(**{"a.mid": '"A",1\n"B",2', "a.mif": 'Version 300\nCharset "Neutral"'}), "MapInfo"),
        (b"PAR1\x15\x04", "a Parquet"),
        (b'<?xml version="1.0"?>\n<a:Zones xmlns:gml="http://www.opengis.net/gml">', "a GML"),
        (b"%PDF-1.7\n", "a PDF.*paint the zones"),
        (PNG, "an image"),
        (b"<!DOCTYPE html>\n<html><table>", "a web page.*save that as xlsx"),
        (zipped(**{"word/document.xml": "<w/>", "word/media/a.png": PNG}), "a text document"),
        (b"7z\xbc\xaf\x27\x1c", "a 7z archive.*unpack it"),
        (b"Rar!\x1a\x07\0", "a RAR archive"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_format_that_is_not_read_is_named(data, said):
    with pytest.raises(InputError, match=said):
        table_of(data)


def test_it_is_named_as_a_map_too():
    with pytest.raises(InputError, match="a DXF drawing"):
        load_city(DXF)


def test_a_table_is_read_from_among_its_papers():
    data = zipped(**{"a.txt": "street,kg\nHigh Street,5", "a.pdf": "%PDF-1.7", "a.png": PNG})
    assert table_of(data).texts("kg") == ["5"]
