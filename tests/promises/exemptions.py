"""Every case in which a promise is not held to. To close a gap, delete its entry and its one use.

A check calls a function here where later work is to make the promise true.
"""


def is_closed_or_out_of_reach(files, zone):
    """Promise 3. The residents' page does not yet know what the routes could not reach."""
    return bool(files.says("unreachable-streets", "truck-too-large", zone=zone))
