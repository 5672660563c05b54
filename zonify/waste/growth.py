"""Plan for more waste than there is today, or for less."""

from dataclasses import replace

from zonify.city.waste import Waste
from zonify.settings.waste import Growth


def grown(waste: Waste, percent: float) -> Waste:
    """The percentage takes the place of any earlier one."""
    if Growth(growth=percent).growth == waste.growth_pct:
        return waste
    factor = (1 + percent / 100) / (1 + waste.growth_pct / 100)
    stops = waste.stops and waste.stops._replace(load=waste.stops.load * factor)
    homes = None if waste.homes is None else waste.homes * factor
    grown_load = waste.load * factor
    return replace(waste, load=grown_load, stops=stops, homes=homes, growth_pct=float(percent))
