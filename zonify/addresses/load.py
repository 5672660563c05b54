"""Give a city its addresses."""

from dataclasses import replace

from zonify.addresses.from_list import addresses_of_list
from zonify.addresses.from_map import addresses_of_map
from zonify.city.model import City
from zonify.errors import InputError
from zonify.readers.files import Source
from zonify.readers.layers import whole_file
from zonify.settings.addresses import FROM_THE_MAP, AddressColumns


def load_addresses(
    city: City, source: Source = FROM_THE_MAP, *, columns: AddressColumns | None = None
) -> City:
    """Place addresses on the city's kerbs, with no network (docs/addresses.md).

    Args:
        city: It is not changed.
        source: A list as a path, bytes or an open binary file; or "map", for the map's own house
            numbers and ranges.
        columns: Which column of a list holds what. Whatever is left out is guessed.

    Returns:
        The city with those `addresses`. Its `warnings` name the rows to check.

    Raises:
        InputError: The file cannot be read, or no address is in the service area.
    """
    if source != FROM_THE_MAP:
        found = addresses_of_list(city, whole_file(source), columns or AddressColumns())
    elif columns in (None, AddressColumns()):
        found = addresses_of_map(city)
    else:
        raise InputError("Columns can be chosen only in a list of addresses; leave them out.")
    return replace(city, addresses=found)
