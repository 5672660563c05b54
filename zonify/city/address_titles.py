"""An address in the order of its own country."""

from collections.abc import Iterable

from zonify.city.country import country_at
from zonify.city.model import City
from zonify.text.names import word_set

# ISO 3166 codes of where the number comes first, as in 12 High Street.
NUMBER_FIRST = word_set("US CA GB IE AU NZ FR LU ZA IN PK PH SG MY TH VN NG KE GH JM MA DZ TN")


def has_number_first(city: City) -> bool:
    return country_at(city.projection.lon, city.projection.lat) in NUMBER_FIRST


def titles_of(city: City, rows: Iterable[int]) -> list[str]:
    """A row with only coordinates has its number in the list."""
    addresses = city.addresses
    assert addresses
    order = 1 if has_number_first(city) else -1

    def title(row: int) -> str:
        parts = (addresses.number.at(row), addresses.street.at(row))[::order]
        return (
            addresses.unmatched.at(row)
            or " ".join(filter(None, parts))
            or f"#{addresses.rows[row]}"
        )

    return list(map(title, rows))
