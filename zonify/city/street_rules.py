"""The rules of each street: those of its road, and of the nodes along it."""

from typing import Any

import numpy as np

from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged
from zonify.readers.extract import Extract, Road

TURNING_KINDS = ("service", "track")


def rule_fields(extract: Extract, roads: list[Road], nodes: Ragged) -> dict[str, Any]:
    """As `Streets` takes them. `roads` and the rows of `nodes` are by street."""
    rules = [road.rules for road in roads]
    limits = np.array([(each.along, each.against) for each in rules])
    for_access = np.array([each.for_access for each in rules])
    cautions = [(street, tag) for street, each in enumerate(rules) for tag in each.cautions]
    is_ruled = np.isin(nodes.items, list(extract.node_rules))
    for street, node in zip(nodes.owners[is_ruled].tolist(), nodes.items[is_ruled], strict=True):
        at_node = extract.node_rules[node]
        # A node has no direction of its own.
        limits[street] = np.minimum(limits[street], np.minimum(at_node.along, at_node.against))
        for_access[street] |= at_node.for_access
        cautions += [(street, tag) for tag in at_node.cautions]
    return {
        "limits": limits.reshape(2 * len(roads), -1),
        "for_access": for_access,
        "cautions": tuple(sorted(set(cautions))),
        "max_speed_kmh": np.array([each.max_speed_kmh for each in rules]),
    }


def turning_places(extract: Extract, nodes: Ragged, xy: Floats) -> Ragged:
    """`xy` is the place of each item of `nodes`."""
    mouths: list[Ints] = [road.nodes for road in extract.roads if road.kind in TURNING_KINDS]
    on_those = np.concatenate([extract.turning_nodes, *mouths])
    along_m = lines.metres_along(Ragged(xy, nodes.starts))
    is_place = np.isin(nodes.items, on_those)
    return Ragged.grouped(along_m[is_place], nodes.owners[is_place], len(nodes.sizes))
