"""How a list of addresses is read."""

from dataclasses import dataclass

from zonify.settings.checks import checked_switch
from zonify.settings.reading import column, coordinate_system, encoding_name
from zonify.settings.setting import Checked, setting
from zonify.text.messages import Message

FROM_THE_MAP = "map"


@dataclass(frozen=True, kw_only=True)
class AddressColumns(Checked):
    """Which column of a list of addresses holds what, for `load_addresses`.

    A column left as None is guessed, and "" means that there is none. Join several with +.

    Attributes:
        address: The whole address in one cell, such as "12a High St".
        street: The street's name, in place of `address`.
        number: The house number that goes with `street`.
        town: The village, suburb or postcode, which tells namesake streets apart.
        households: How many live there. With no such column, each row is one.
        note: What the driver must know, such as an assisted collection.
        x: The column of longitudes or eastings.
        y: The column of latitudes or northings.
        crs: The EPSG code of projected coordinates, if the file does not state it.
        encoding: The code page of a CSV file, such as "cp1250".
        near: Whether a name that is nearly a street's is taken for it. Such rows are marked.
    """

    address: str | None = column(Message("Whole address"))
    street: str | None = column(
        Message("Street name"), Message("Join several columns with +, as in name+type.")
    )
    number: str | None = column(Message("House number"))
    town: str | None = column(Message("Village or postcode"))
    households: str | None = column(Message("Households"))
    note: str | None = column(Message("Note for the driver"))
    x: str | None = column(Message("Longitude or X"))
    y: str | None = column(Message("Latitude or Y"))
    crs: str | None = coordinate_system()
    encoding: str | None = encoding_name()
    near: bool = setting(
        True,
        Message("Take names that nearly match"),
        Message("Each such row is marked, for you to check."),
        check=checked_switch,
    )
