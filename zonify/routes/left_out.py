"""The kerbs that the operator leaves out, whether or not a truck could reach them."""

import numpy as np

from zonify.city.model import City
from zonify.city.spans import spans_of
from zonify.numeric.arrays import Flags, Ints, maxima
from zonify.numeric.half_edges import edge_of
from zonify.routes.network.roads import Roads
from zonify.settings.routes import RouteSettings

# A shorter street that has any waste is served from corner to corner.
LONGEST_WHOLE_STREET_M = 300.0


def marked_kerbs(city: City, roads: Roads) -> Flags:
    """By half-edge: those that are marked as not served."""
    is_marked = np.repeat(roads.not_served[city.blocks.street], 2) & (city.blocks.kerb_m > 0)
    is_marked[roads.skipped_kerbs] = True
    return is_marked


def empty_kerbs(city: City, roads: Roads, route_settings: RouteSettings, owners: Ints) -> Flags:
    """By half-edge: those of streets with no waste, if only streets with waste are served."""
    is_empty = np.zeros(len(owners), bool)
    if route_settings.serve != "waste" or route_settings.visit == "stops":
        return is_empty
    kerbs, spans = np.flatnonzero(city.blocks.kerb_m > 0), spans_of(city)
    street, middle_m = (
        city.blocks.street[edge_of(kerbs)],
        ((spans.from_m + spans.to_m) / 2)[edge_of(kerbs)],
    )
    # A side that takes a pass of its own is judged alone.
    takes_a_pass = roads.one_side[street] | (route_settings.collect != "both-sides")
    passes = np.column_stack([street, owners[kerbs], takes_a_pass & spans.are_on_right(kerbs)])
    group = np.unique(passes, axis=0, return_inverse=True)[1].ravel()
    loaded = np.where(city.waste.load[kerbs] > 0, group, -1)
    count, length = group.max() + 1, city.streets.length[street]
    is_between = np.ones(len(kerbs), bool)
    for from_an_end_m in (middle_m, length - middle_m):
        is_between &= from_an_end_m <= maxima(loaded, from_an_end_m, count)[group]
    is_empty[kerbs] = ~(np.isin(group, loaded) & (is_between | (length <= LONGEST_WHOLE_STREET_M)))
    return is_empty
