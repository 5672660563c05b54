"""The street and the number of an address, however it was typed."""

import pytest

from zonify.addresses.house_numbers import house_number
from zonify.addresses.typed import AddressReader

NAMES = (
    *("Calle 12", "Calle 120", "Calle 13", "Carrera 14", "High Street", "North Main Street"),
    *("Main Street", "25 de Mayo", "Lindenstraße", "Mühlenweg", "Saint Anne's Road", "Broadway"),
    *("Avenida Araucarias", "Peabody Street", "Elm Street", "Rue de la Paix", "Avenida Italia"),
)


def read(text, near=True):
    found = AddressReader(NAMES, near).whole(text)
    return min(found.names, default=None), found.split.number, found.is_near


@pytest.mark.parametrize(
    ("text", "street", "number"),
    [
        ("120 Calle 12", "Calle 12", "120"),
        ("Calle 12 1840", "Calle 12", "1840"),
        ("calle 12 nº 1840 e/ 50 y 51", "Calle 12", "1840"),
        ("Calle 12", "Calle 12", ""),
        ("Carrera 14 15-23", "Carrera 14", "15-23"),
        ("CRA. 14 # 15 - 23", "Carrera 14", "15 - 23"),
        ("Kr 14 15 23", "Carrera 14", "15-23"),
        ("12a High St", "High Street", "12a"),
        ("Flat 2, 12 High St, Oxford", "High Street", "12"),
        ("Flat 2 12 High St", "High Street", "12"),
        ("Unit 2 - 12 High St", "High Street", "12"),
        ("Rose Cottage, High Street", "High Street", ""),
        ("Calle 12 s/n", "Calle 12", ""),
        ("Lindenstr.70", "Lindenstraße", "70"),
        ("12 HIGH ST APT 4", "High Street", "12"),
        ("12 High St #4", "High Street", "12"),
        ("12 1/2 Elm St", "Elm Street", "12 1/2"),
        ("12 N Main St", "North Main Street", "12"),
        ("25 de Mayo", "25 de Mayo", ""),
        ("25 de mayo 810", "25 de Mayo", "810"),
        ("Lindenstr. 5, 52062 Aachen", "Lindenstraße", "5"),
        ("Lindenstrasse 5 b 52062 Aachen", "Lindenstraße", "5 b"),
        ("MUEHLENWEG 13,15", "Mühlenweg", "13,15"),
        ("3 St Annes Rd", "Saint Anne's Road", "3"),
        ("12 bis, rue de la Paix", "Rue de la Paix", "12 bis"),
        ("Av. Italia, 1234", "Avenida Italia", "1234"),
    ],
)
def test_an_address_is_read_exactly(text, street, number):
    assert read(text) == (street, number, False)


@pytest.mark.parametrize(
    ("text", "street"),
    [
        ("12 Mian St", "Main Street"),
        ("Araucarais 300", "Avenida Araucarias"),
        ("Araucarias 300", "Avenida Araucarias"),
        ("Lindnestraße 4", "Lindenstraße"),
        ("12 High St Oxford", "High Street"),
    ],
)
def test_a_near_match_is_marked_and_can_be_refused(text, street):
    found, _, is_near = read(text)
    assert (found, is_near) == (street, True)
    assert read(text, near=False)[0] is None


@pytest.mark.parametrize(
    "text",
    [
        "Calle 14 1840",
        "8 Peabody Terrace",
        "3 Elk St",
        "Mrs Smith",
    ],
)
def test_another_street_is_no_near_match(text):
    assert read(text)[0] is None


@pytest.mark.parametrize(
    ("text", "key", "joined"),
    [
        ("012 A", "12a", []),
        ("12-16", "12-16", [12, 14, 16]),
        ("12-1", "12-1", []),
        ("13; 15", "13,15", [13, 15]),
        ("7 Mrs Smith", "7", []),
    ],
)
def test_a_number_has_one_key_and_never_holds_a_word(text, key, joined):
    number = house_number(text, from_corner=False)
    assert (number.key, number.joined) == (key, joined)
