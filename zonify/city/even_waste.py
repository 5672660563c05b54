"""The waste that a city starts with: the same on every kilometre of street."""

from zonify.city.model import KERB_M_PER_STREET_KM, Blocks, Recipe, Waste
from zonify.settings import checked_number
from zonify.text.messages import Message

KG_PER_KM = 250.0


def by_street_length(blocks: Blocks, kg_per_km: float = KG_PER_KM) -> Waste:
    kg_per_km = checked_number(Message("Kilograms per street kilometre"), kg_per_km, 0.0, 1e9)
    source = Message("By street length, assuming {kg} kg per km at each collection.", kg=kg_per_km)
    load = blocks.kerb_m / KERB_M_PER_STREET_KM * kg_per_km
    return Waste(load, "kg", source, recipe=Recipe("length", {"kg_per_km": kg_per_km}))
