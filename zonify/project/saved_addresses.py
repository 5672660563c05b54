"""Store the map's house numbers, and the addresses in use."""

from dataclasses import asdict, replace

from zonify.city.addresses import Addresses
from zonify.project.archive import Document
from zonify.readers.numbering import Houses, Numbering, Ranges, Villages
from zonify.settings.addresses import AddressColumns


def numbering_entry(numbering: Numbering) -> Document:
    return {name: part._asdict() for name, part in numbering._asdict().items()}


def numbering_from(entry: Document | None) -> Numbering:
    if entry is None:
        return Numbering()
    return Numbering(
        Houses(**entry["houses"]), Ranges(**entry["ranges"]), Villages(**entry["villages"])
    )


def addresses_entry(addresses: Addresses | None) -> Document | None:
    if addresses is None:
        return None
    return addresses.__getstate__() | {"columns": addresses.columns and asdict(addresses.columns)}


def addresses_from(entry: Document | None) -> Addresses | None:
    if entry is None:
        return None
    columns = entry["columns"] and AddressColumns(**entry["columns"])
    return replace(Addresses(**entry), columns=columns)
