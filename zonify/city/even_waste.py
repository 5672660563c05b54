"""The waste that a city starts with: the same on every kilometre of street."""

from zonify.city.model import KERB_M_PER_STREET_KM, Blocks
from zonify.city.waste import Recipe, Waste
from zonify.settings.waste import Assumptions
from zonify.text.messages import Message


def by_street_length(blocks: Blocks, kg_per_km: float = Assumptions.kg_per_km) -> Waste:
    kg_per_km = Assumptions(kg_per_km=kg_per_km).kg_per_km
    source = Message("By street length, assuming {kg} kg per km at each collection.", kg=kg_per_km)
    load = blocks.kerb_m / KERB_M_PER_STREET_KM * kg_per_km
    return Waste(load, "kg", source, recipe=Recipe("length", {"kg_per_km": kg_per_km}))
