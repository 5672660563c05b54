import pytest

from tests.readers.layer_files import HALVES, files_in, frame, kml, placemark, table_of
from tests.towns import zipped
from zonify import InputError

NAMES = {
    "cp1252": ["Peñalolén", "São João", "Avenida Perón nº 2", "Müller", "Güemes", "Ñandú"],
    "cp1250": ["Świętokrzyska", "Łąkowa", "Żeromskiego", "Kościuszki"],
    "cp1254": ["Atatürk Caddesi", "Çiğdem Sokağı", "Bağlarbaşı", "İnönü"],
    "cp850": ["Mühlenweg", "Lindenstraße", "Gärtnerplatz", "Höhenweg"],
    "cp1251": ["улица Ленина", "Советская улица", "проспект Мира", "Садовый переулок"],
    "cp1253": ["Οδός Ερμού", "Λεωφόρος Αλεξάνδρας", "Πλατεία Συντάγματος", "Πανεπιστημίου"],
    "cp932": ["さくら通り", "中央通り", "みどり町一丁目", "駅前大通り"],
}


def codes(table):
    return [finding.code for finding in table.findings]


@pytest.mark.parametrize("page", NAMES)
def test_a_code_page_is_guessed_and_said(page):
    table = table_of("\n".join(["street,kg", *(f"{n},5" for n in NAMES[page])]).encode(page))
    assert table.texts("street") == NAMES[page]
    assert codes(table) == ["encoding-assumed" if page == "cp1252" else "encoding-guessed"]


def test_xml_is_read_as_it_declares_unless_it_was_saved_again_as_utf8():
    declared = kml(placemark("Čair", HALVES[0]), encoding="windows-1250")
    for data in (declared, declared.decode("cp1250").encode()):
        table = table_of(data)
        assert (table.texts("name"), codes(table)) == (["Čair"], [])


@pytest.mark.parametrize(
    ("page", "cpg", "language", "given", "said"),
    [
        ("cp1251", b"ANSI 1251", 0x57, None, []),
        ("cp1251", None, 0xC9, None, []),
        ("cp1251", None, 0, None, ["encoding-guessed"]),
        ("cp1251", b"UTF-8", 0, None, ["encoding-guessed"]),
        ("cp1251", b"1252", 0x03, "windows-1251", []),
        ("utf-8", None, 0x57, None, []),
    ],
)
def test_a_shapefile_in_any_code_page(tmp_path, page, cpg, language, given, said):
    names = NAMES["cp1251"][:2]
    frame(name=names).to_file(tmp_path / "a.shp", encoding=page)
    parts = files_in(tmp_path) | {"a.cpg": cpg or b""}
    parts["a.dbf"] = parts["a.dbf"][:29] + bytes([language]) + parts["a.dbf"][30:]
    table = table_of(zipped(**parts), encoding=given)
    assert (table.texts("name"), codes(table)) == (names, said)


@pytest.mark.parametrize("encoding", ["utf-8", "no such page", "zip"])
def test_an_encoding_that_cannot_be_right_is_refused(encoding):
    with pytest.raises(InputError, match=f"cannot be read as {encoding}"):
        table_of("street,kg\nMühlenweg,5".encode("cp1252"), encoding=encoding)
