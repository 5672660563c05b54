"""Where each row of a list goes. Doors are 0.08 blocks from the middle of their street."""

import pytest
import shapely

import zonify
from tests.addresses.lists import AREA, doors, list_file, numbered_city, numbered_town, placed
from tests.towns import Town, box, geojson, grid, lonlat, shape
from zonify.addresses.checks import address_findings
from zonify.city.addresses import Doubt, How


def codes(city):
    return [finding.code for finding in address_findings(city)]


def test_a_number_goes_to_its_house_or_between_its_neighbours_on_its_own_side():
    city = placed(
        numbered_city(), "Calle 2 12", "11 calle 2", "Calle 2 12b", "Calle 2 14", "Calle 2 15"
    )
    assert doors(city) == [
        (How.KNOWN_ADDRESS, 1.25, 1.92),
        (How.KNOWN_ADDRESS, 1.25, 2.08),
        (How.KNOWN_ADDRESS, 1.25, 1.92),
        (How.NEIGHBOURS, 1.42, 1.92),
        (How.NEIGHBOURS, 1.58, 2.08),
    ]
    assert not city.addresses.is_doubtful.any()


def test_a_guess_is_doubtful_and_each_refusal_has_its_reason():
    rows = ("Calle 2 20", "Calle 2 44", "Avenida 1 5", "Calle 9 5", "Calle 2 12")
    city = placed(numbered_city(), *((text, 1) for text in (*rows, "")), header="address,id")
    assert [how for how, *_ in doors(city)] == [
        How.NEIGHBOURS,
        How.NEAREST_NUMBER,
        How.STREET_ONLY,
        How.NO_SUCH_STREET,
        How.KNOWN_ADDRESS,
        How.NO_ADDRESS,
    ]
    assert city.addresses.is_doubtful.tolist() == [True, True, True, False, False, False]
    assert any("(no such street on the map): row 5" in text for text in city.warnings)


def test_a_near_match_is_told_with_both_names():
    town = numbered_town().renamed((1, 0), (1, 4), "Avenida Araucarias")
    city = placed(town.city(boundary=AREA), "Araucarais 3", "Calle 1 2")
    assert any("“Araucarais” as “Avenida Araucarias”" in text for text in city.warnings)


def test_a_range_gives_the_place_and_its_parity_the_side():
    line = shapely.LineString([(4, 1), (0, 1)])  # Drawn westwards, so its left is the south.
    others = [(each, tags) for each, tags in grid(4, 2).lines() if tags["name"] != "Calle 1"]
    ranges = {"name": "Calle 1", "L_From": 1, "L_To": 79, "R_From": 2, "R_To": 80}
    lines = geojson(
        [shape(line), *(shape(each) for each, _ in others)], [ranges, *(t for _, t in others)]
    )
    city = zonify.load_city(lines)
    assert doors(placed(city, "9 Calle 1", "70 Calle 1")) == [
        (How.RANGE, 3.55, 0.92),
        (How.RANGE, 0.55, 1.08),
    ]
    from_the_map = zonify.load_addresses(city)
    assert from_the_map.addresses.count == 2 * 33  # One house in 12 m.
    assert "houses-from-ranges" in codes(from_the_map)


def test_a_colombian_number_counts_from_its_corner():
    town = Town()
    for at in range(3):
        town.street([(x, at) for x in range(3)], f"Calle {15 + at}")
        town.street([(at, y) for y in range(3)], f"Carrera {13 + at}")
    town.house((0.85, 0.3), "Carrera 14", "15-30")
    city = placed(town.city(), "Carrera 14 16-23", "Carrera 14 # 16-60", "Cra 14 15-30")
    assert doors(city) == [
        (How.CORNER, 1.08, 1.23),
        (How.CORNER, 0.92, 1.6),
        (How.KNOWN_ADDRESS, 0.92, 0.3),
    ]


def test_an_address_belongs_to_the_street_that_it_names():
    near_avenue = lonlat(1.1, 1.4)
    rows = [("Calle 1 11", *near_avenue), ("", *near_avenue), ("Plaza Mayor 3", *near_avenue)]
    city = placed(grid(4, 4).city(), *rows, header="address,lon,lat")
    assert doors(city) == [(How.COORDINATES, 1.1, 1.08), *[(How.COORDINATES, 1.08, 1.4)] * 2]
    assert city.addresses.doubts.tolist() == [0, 0, Doubt.OFF_STREET]


def test_rows_with_coordinates_place_those_without():
    rows = [
        ("Calle 1 2", *lonlat(0.2, 1.2)),
        ("Calle 1 6", *lonlat(0.8, 1.2)),
        ("Calle 1 4", "", ""),
    ]
    assert doors(placed(grid(2, 2).city(), *rows, header="address,lon,lat"))[2] == (
        How.NEIGHBOURS,
        0.5,
        1.08,
    )


def test_the_part_of_a_street_outside_the_area_gets_no_kerb():
    west = numbered_town().city(boundary=box(-0.3, -0.3, 2.05, 4.3))
    city = placed(west, "Calle 1 2", "Calle 1 32", "Calle 1 900")
    assert [how for how, *_ in doors(city)] == [How.KNOWN_ADDRESS, How.OUTSIDE, How.NO_SUCH_NUMBER]


def two_villages():
    town = Town().add_grid(2, 2).add_grid(2, 2, east=30)
    town.street([(2, 0), (30, 0)], "Ruta")
    for east, name in ((0, "Arriba"), (30, "Abajo")):
        town.village((east + 1, 1.5), name)
        town.house((east + 0.5, 1.15), "Calle 1", 1)
    town.house((1.5, 1.15), "Calle 1", 3)
    return town.city(boundary=box(-1, -1, 33, 3))


def test_namesakes_are_told_apart_by_the_village_and_never_in_silence():
    rows = [("Calle 1 1", "Abajo"), ("Calle 1 1, Arriba", ""), ("Calle 1 1", ""), ("Calle 1 3", "")]
    city = placed(two_villages(), *rows, header="address,town")
    assert [(how, x) for how, x, _ in doors(city)[:2]] == [
        (How.KNOWN_ADDRESS, 30.5),
        (How.KNOWN_ADDRESS, 0.5),
    ]
    assert city.addresses.how[2] == How.SEVERAL_STREETS
    assert city.addresses.doubts.tolist() == [0, 0, 0, Doubt.NAMESAKE]


@pytest.mark.parametrize(
    "data",
    [
        list_file(("Ana", 12, "Calle 2"), ("Eva", 11, "Calle 2"), header="Name,Nr,Calle"),
        list_file(
            ("Calle", 2, 12), ("Calle", 2, 11), header="street_prefix,street_name,street_number"
        ),
        list_file(("9 Elm St", "Calle 2 12"), ("9 Elm St", "Calle 2 11"), header="owner,where"),
        list_file(
            ("Calle 3 1", "Calle 2 12"), ("Calle 3 1", "Calle 2 11"), header="mailing address,site"
        ),
        "Dirección;Hogares\r\nCalle 2, 12;1\r\nCalle 2, 11;1".encode("cp1252"),
        b"address\nCalle 2 12, La Plata\nCalle 2 11, La Plata",
        b"Calle 2 12\nCalle 2 11\n",
        b"Address 1,Address 2\nFlat 3,12 Calle 2\n11 Calle 2,",
        geojson([box(1.15, 1.7, 1.35, 1.9), box(1.15, 2.1, 1.35, 2.3)], [{"addr": "Calle 2"}] * 2),
    ],
)
def test_a_list_is_read_as_people_save_it(data):
    city = zonify.load_addresses(numbered_city(), data)
    assert [place for _, *place in doors(city)] == [[1.25, 1.92], [1.25, 2.08]]


def test_a_column_that_counts_the_rows_is_no_house_number():
    rows = [(n, "Calle 2", 10 + n) for n in (1, 2, 3)]
    for header, numbers in (("No,Street,House", ["11", "12", "13"]), ("No,Street,Bin", [""] * 3)):
        assert placed(numbered_city(), *rows, header=header).addresses.number.texts() == numbers


def test_a_list_that_starts_with_an_address_is_refused():
    with pytest.raises(zonify.InputError, match="add a row of headers"):
        zonify.load_addresses(numbered_city(), b"Calle 2,12\nCalle 2,11\nCalle 1,3")


def test_a_first_number_that_may_be_a_flat_is_doubtful():
    city = placed(numbered_city(), "3/24 Calle 2", "24/3 Calle 2")
    assert city.addresses.doubts.tolist() == [Doubt.FLAT_FIRST, 0]


def test_a_street_of_another_village_is_doubtful():
    town = Town().add_grid(2, 2).number_houses(2, 2)
    town.street([(2, 0), (20, 0)], "Ruta")
    town.village((1, 1.5), "Arriba")
    town.village((20, 1), "Abajo")
    city = placed(town.city(boundary=box(-1, -1, 21, 3)), "Calle 1 1, Abajo", "Calle 1 1, Arriba")
    assert city.addresses.doubts.tolist() == [Doubt.NAMESAKE, 0]


def test_a_located_row_keeps_a_street_that_the_map_lacks():
    texts = ("25 Newtowne Ct, Ann Lee", "Ann Lee 25", "Calle 1 3")
    rows = [(text, *lonlat(1.5, 1.2)) for text in texts]
    addresses = placed(numbered_city(), *rows, header="address,lon,lat").addresses
    assert addresses.street.texts() == ["Newtowne Ct", "", "Calle 1"] and addresses.placed == 3


def test_households_and_notes_come_from_their_columns():
    rows = [("Calle 1 1", 4, "yes", ""), ("Calle 1 2", "", "no", "Dog"), ("Calle 1 7", 0, "", "")]
    city = placed(numbered_city(), *rows, header="address,households,Assisted,notes")
    assert (city.addresses.households, city.addresses.notes.texts()) == (5, ["Assisted", "Dog", ""])
    assert "households-unread" in codes(city)


def test_the_maps_own_numbers_are_one_address_each():
    town = numbered_town()
    town.house((1.3, 1.8), "Calle 2", 12, **{"building:flats": "9"})
    addresses = zonify.load_addresses(town.city(boundary=AREA)).addresses
    assert (addresses.count, addresses.households) == (80, 88)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (list_file("12 Elm St", "14 Elm St"), "No column of “upload” holds streets of this map"),
        (list_file(("Calle 1 2", *lonlat(1, 1)[::-1]), header="address,lon,lat"), "swapped"),
        (list_file(lonlat(90, 90), header="lon,lat"), "outside the service area"),
        ("map", "The map has no house numbers"),
    ],
)
def test_a_list_of_another_place_is_refused(data, said, town):
    with pytest.raises(zonify.InputError, match=said):
        zonify.load_addresses(town, data)
