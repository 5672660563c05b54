"""Every case in which a promise is not held to. To close a gap, delete its entry and its one use.

A check calls a function here where later work is to make the promise true.
"""


def goes_out_at_another_frequency(times_a_week, waste):
    """Promise 1. A load is that of one collection as weighed, and does not yet follow the days."""
    return times_a_week != waste.times_a_week


def shares_a_street_lengthwise(share_of_span):
    """Promise 3. The directions tell each of its zones to collect it from corner to corner."""
    return 0 < share_of_span < 0.999


def is_closed_or_out_of_reach(files, zone):
    """Promise 3. The residents' page does not yet know what the routes could not reach."""
    return bool(files.says("unreachable-streets", "truck-too-large", zone=zone))


# Promise 4 needs none. Alternate weeks cannot be asked for yet, and no check asks for the fewest
# trucks that a week allows.
