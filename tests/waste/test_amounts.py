import json

import pytest

from tests.towns import box, geojson, grid, lonlat
from zonify import InputError, WasteColumns, load_waste
from zonify.cli import main
from zonify.waste.amount_headers import meaning_of


def table(**columns):
    lines = [";".join(["lon", "lat", *columns])]
    for index, cells in enumerate(zip(*columns.values(), strict=True)):
        lines.append(";".join(map(str, (*lonlat(0.5 + index / 10, 0.2), *cells))))
    return "\n".join(lines).encode()


@pytest.mark.parametrize(
    ("header", "kg"),
    [
        ("Peso (tn)", 70_000),
        ("tonnes", 70_000),
        ("weight_lbs", 31.75),
        ("Short tons", 63_503),
        ("total_litros", 7),
        ("Volumen (L)", 7),
        ("kg/day", 140),
        ("kg por semana", 20),
        ("Toneladas_mes", 4_600),
        ("Abfall t/a", 383.3),
        ("households", 350),
        ("Haushalte", 350),
        ("População 2021", 140),
        ("Einwohner", 140),
    ],
)
def test_a_header_gives_the_unit_and_the_period(town, header, kg):
    waste = load_waste(town, table(**{header: [30, 40]})).waste
    assert (waste.total, waste.unit) == (pytest.approx(kg, rel=1e-3), "kg")
    assert not any("header" in note for note in waste.notes)


def test_every_assumption_can_be_set_and_is_called_one(town):
    litres = load_waste(town, table(litres_week=[700]), kg_per_litre=0.2, days=3).waste
    assert litres.total == pytest.approx(60)
    assert "700 litres per week, assuming 0.2 kg a litre, 3 days between" in litres.source
    homes = load_waste(town, table(hogares=[10]), persons_per_household=4, days=1).waste
    assert homes.total == 40
    assert "10 households, assuming 4 persons in each" in homes.source


@pytest.mark.parametrize(
    ("columns", "total", "unit"),
    [
        ({"load_id": [9001, 9002], "tonnes": [1, 2]}, 3000, "kg"),
        ({"tipo_carga": ["lateral", "trasera"]}, 2, "count"),
        ({"residuos": ["mixtos", "mixtos"], "GID": [7, 8]}, 2, "count"),
        ({"containers": [1, 2], "kg": [100, 200]}, 300, "kg"),
        ({"kg_paper": [1, 2], "total kg": [100, 200]}, 300, "kg"),
        ({"CAPACIDADE": [90, 240], "QT": [1, 2], "CONTENTOR_TOTAL_LITROS": [90, 480]}, 57, "kg"),
    ],
)
def test_the_column_whose_header_and_values_agree_is_taken(town, columns, total, unit):
    waste = load_waste(town, table(**columns)).waste
    assert (waste.total, waste.unit) == (pytest.approx(total), unit)


@pytest.mark.parametrize(
    "columns",
    [
        {"CUST_CNT": [10, 20], "OLD_AUDIT_COUNT": [1, 1], "AVGTON_MAY": [1.5, 2]},
        {"T_HOGAR": [10, 20]},
        {"kg_paper": [1, 2], "kg_glass": [3, 4]},
        {"capacity_kg": [400, 400]},
        {"kg_hab_dia": [1.1, 0.9]},
        {"containers": [0.5, 1.25]},
        {"load": range(1, 31)},
        {"kg": ["12 or so", "30 at most"]},
    ],
    ids=lambda columns: next(iter(columns)),
)
def test_a_doubtful_column_is_asked_about_with_its_values(town, columns):
    with pytest.raises(InputError, match="not clear which column") as refusal:
        load_waste(town, table(**columns))
    for header, values in columns.items():
        assert f"“{header}” ({values[0]}, " in str(refusal.value)


def test_a_chosen_column_whose_unit_is_unclear_is_asked_about_or_flagged(town):
    data = table(T_HOGAR=[60], AVGTON_MAY=[6], valor=[500])
    with pytest.raises(InputError, match="tonnes or in short tons"):
        load_waste(town, data, columns=WasteColumns(weight="AVGTON_MAY"))
    for column, kg, unit in (("T_HOGAR", 300, "households"), ("valor", 500, "kg")):
        waste = load_waste(town, data, columns=WasteColumns(weight=column)).waste
        assert (waste.total, f"was read as {unit}" in waste.notes[0]) == (kg, True)
    told = load_waste(town, data, columns=WasteColumns(weight="valor", unit="pounds", period="day"))
    assert (told.waste.total, told.waste.notes) == (pytest.approx(453.6, abs=0.1), ())


def test_tons_are_tonnes_except_where_short_tons_are_used():
    assert [meaning_of("tons", short).unit for short in (False, True)] == ["tonnes", None]


FRACTIONS = table(kind=["Lixo", "Papel e Cartão", "Vidro", "Lixo"], kg=[100, 200, 400, 800])


def test_several_fractions_are_flagged_until_a_filter_chooses(town):
    assert "“kind” names several kinds of waste" in load_waste(town, FRACTIONS).waste.notes[0]
    waste = load_waste(town, FRACTIONS, only={"KIND": "papel e cartao"}).waste
    assert (waste.total, waste.notes, waste.left_out) == (200, (), ())
    with pytest.raises(InputError, match="No row has “glass” in “kind”; choose from: Lixo, Papel"):
        load_waste(town, FRACTIONS, only={"kind": ["Lixo", "glass"]})


def test_the_flags_of_a_filter_a_unit_and_a_period(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "town.osm").write_bytes(grid(2, 2).xml())
    (tmp_path / "bins.csv").write_bytes(FRACTIONS)
    line = (
        "solve town.osm --trucks 1 --json --waste bins.csv --waste-filter kind=Lixo --waste-filter "
        "kind=Vidro --waste-unit litres --waste-period week --days 3.5 --kg-per-litre 0.2"
    )
    assert main(line.split()) == 0
    assert json.loads(capsys.readouterr().out)["load_total"] == 130


@pytest.mark.parametrize(("kg", "is_absurd"), [(6, True), (3_000, False), (3_000_000, True)])
def test_a_total_that_is_absurd_for_the_city_is_flagged(town, kg, is_absurd):
    notes = load_waste(town, table(kg=[kg])).waste.notes
    assert ["Check the unit" in note for note in notes] == [True] * is_absurd


def test_a_census_area_is_shared_by_its_streets_and_not_its_land():
    tract = geojson([box(2, 0, 12, 4)], [{"kg": 1000}])
    beside_a_park = load_waste(grid(4, 4).city(boundary=box(0, 0, 4, 4)), tract).waste
    # Half of the outer street's kerbs lie beyond the boundary.
    assert beside_a_park.total == pytest.approx(1000 * 3200 / 3600, abs=1)
    all_served = load_waste(grid(4, 4).city(), tract).waste
    assert all_served.total == pytest.approx(1000)
    assert "off the map" in all_served.notes[0]
    beside_a_suburb = load_waste(grid(6, 4).city(boundary=box(0, 0, 4, 4)), tract).waste
    assert beside_a_suburb.total == pytest.approx(1000 * 3200 / 6800, abs=1)
    assert "reach past the service area" in beside_a_suburb.notes[0]
