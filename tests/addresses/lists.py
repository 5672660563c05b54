"""Lists of addresses for the numbered town of four by four blocks, and what became of them."""

import csv
import io
from functools import cache

import zonify
from tests.towns import BLOCK_M, SITE, box, grid
from zonify.city.addresses import How

AREA = box(-0.3, -0.3, 4.3, 4.3)


def numbered_town():
    return grid(4, 4).number_houses(4, 4)


@cache
def numbered_city():
    return numbered_town().city(boundary=AREA)


def list_file(*rows, header="address"):
    text = io.StringIO()
    cells = (row if isinstance(row, tuple) else (row,) for row in rows)
    csv.writer(text).writerows([header.split(","), *cells])
    return text.getvalue().encode()


def placed(city, *rows, header="address", **columns):
    source = list_file(*rows, header=header)
    return zonify.load_addresses(city, source, columns=zonify.AddressColumns(**columns))


def doors(city):
    """By row: how it was placed, and its door in the town's own blocks."""
    addresses = city.addresses
    xy = SITE.metres(city.projection.degrees(addresses.xy)) / BLOCK_M
    return [
        (How(how), *place) for how, place in zip(addresses.how, xy.round(2).tolist(), strict=True)
    ]


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))
