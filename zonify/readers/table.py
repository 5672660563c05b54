"""Rows with named columns and perhaps a shape each: a spreadsheet or a GIS layer."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pyproj import CRS

from zonify.errors import InputError
from zonify.limits import limit
from zonify.messages import Message
from zonify.names import folded
from zonify.numeric.arrays import Shapes

# The headers that zonify recognises for each role, folded, best first.
HEADERS = {
    "x": "lon, lng, long, longitude, longitud, x, easting, este, coord x, coordenada x, "
    "x coord, point x, utm x",
    "y": "lat, latitude, latitud, y, northing, norte, coord y, coordenada y, y coord, "
    "point y, utm y",
    "way": "way id, osm way id, osm id, osmid, way, id via, id osm, id de via",
    "street": "street, street name, calle, nombre calle, nombre de calle, nombre de la calle, "
    "nom calle, via, road, name, nombre, fullname, st name",
    "kg": "kg, kgs, kilos, kilograms, kilogramos, load kg, load, weight, waste, peso, carga, "
    "residuos, basura",
    "tonnes": "tonnes, tonne, tons, toneladas, tonelada, ton, tn, t",
    "persons": "population, persons, people, residents, inhabitants, pop, poblacion, "
    "habitantes, personas",
    "count": "containers, count, bins, quantity, contenedores, cantidad, unidades, households, "
    "hogares, viviendas",
    "zone": "name, nombre, zone, zona, circuit, circuito, cod circuito, route, ruta, id",
    "kind": "highway, fclass, type, tipo, class, clase",
    "oneway": "oneway, one way, sentido unico, mano unica",
}


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    columns: dict[str, list[Any]]
    # Row numbers as the user's own program shows them.
    rows: list[int]
    shapes: Shapes | None = None
    crs: CRS | None = None
    delimiter: str = ""
    # Positions of rows with more cells than there are headers.
    overfull: frozenset[int] = frozenset()
    notes: tuple[Message, ...] = ()

    def find(self, role: str) -> str | None:
        return next(iter(matching_headers(self.columns, role)), None)

    def header(self, wanted: str) -> str:
        """The column that the user means, whatever its case and accents."""
        for header in (wanted, *self.columns):
            if header in self.columns and folded(header) == folded(wanted):
                return header
        raise InputError(
            "“{name}” has no column “{column}”; choose one of: {choices}.",
            name=self.name,
            column=wanted,
            choices=list(self.columns),
        )


def matching_headers(headers: Iterable[str], role: str) -> list[str]:
    """Headers that name the role, or else hold such a word, as "Peso (kg)" does."""
    words = HEADERS[role].split(", ")
    plain = {header: folded(header) for header in headers}
    if exact := [header for word in words for header in plain if plain[header] == word]:
        return exact
    telling = [word for word in words if len(word) > 2 or word == "kg"]
    if role in ("zone", "street", "kind", "way"):
        telling = telling[:3]
    hits = (header for word in telling for header in plain if f" {word} " in f" {plain[header]} ")
    return list(dict.fromkeys(hits))


def check_rows(name: str, count: int) -> None:
    if count > limit("ROWS"):
        raise InputError(
            "“{name}” has over {limit} rows; add them up by street or by area first.",
            name=name,
            limit=limit("ROWS"),
        )
