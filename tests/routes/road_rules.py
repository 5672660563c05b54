"""A checker and an exact solver for routes. They read the town itself, and share no code with
the router."""

import heapq
from itertools import pairwise

import networkx
import numpy as np

from tests.towns import BLOCK_M, SITE


class Rules:
    def __init__(self, town):
        self.places = {node: place for place, node in town.nodes.items()}
        self.way_of = {}
        for way, (nodes, tags) in town.ways.items():
            oneway = tags.get("oneway", "yes" if tags.get("junction") == "roundabout" else "no")
            for a, b in pairwise(nodes):
                steps = {"no": [(a, b), (b, a)], "yes": [(a, b)], "-1": [(b, a)]}[oneway]
                self.way_of |= dict.fromkeys(steps * (tags.get("access") != "private"), way)
        self.relations = list(town.relations.values())

    def exits(self, node):
        return [b for a, b in self.way_of if a == node]

    def allows(self, nodes):
        """Whether the last step of a walk is legal after the steps before it."""
        if tuple(nodes[-2:]) not in self.way_of:
            return False
        if len(nodes) > 2 and nodes[-1] == nodes[-3] and self.exits(nodes[-2]) != [nodes[-1]]:
            return False
        ways = [self.way_of[step] for step in pairwise(nodes)]
        for members, tags in self.relations:
            *lead, target = [ref for kind, ref, _ in members if kind == "way"]
            at_via = all(ref == nodes[-2] for kind, ref, _ in members if kind == "node")
            binding = at_via and ways[-len(lead) - 1 : -1] == lead
            if binding and (ways[-1] == target) == tags["restriction"].startswith("no_"):
                return False
        return True

    def nodes_at(self, lonlat):
        known = np.array(list(self.places.values())) * BLOCK_M
        gaps = np.linalg.norm(SITE.metres(np.asarray(lonlat))[:, None] - known, axis=2)
        assert gaps.min(axis=1).max() < 0.1
        return [list(self.places)[index] for index in gaps.argmin(axis=1)]

    def metres(self, a, b):
        return float(np.hypot(*np.subtract(self.places[a], self.places[b]))) * BLOCK_M

    def check(self, route, required, facilities=()):
        """Assert that a route is closed, continuous, legal and complete; return its metres."""
        nodes = self.nodes_at(route.geometry.coords)
        assert nodes[0] == nodes[-1]
        lap, since = nodes + ([] if facilities else nodes[1:4]), 0
        for end in range(1, len(lap)):
            # A truck may turn round at the depot or a tip.
            since = end - 1 if lap[end - 1] in facilities else since
            assert self.allows(lap[max(since, end - 4) : end + 1]), lap[max(0, end - 4) : end + 1]
        assert required <= {frozenset(step) for step in pairwise(nodes)}
        return sum(self.metres(*step) for step in pairwise(nodes))

    def reachable_from(self, route):
        """The streets that a truck on the route could drive along, and come back from."""
        turns = networkx.DiGraph(
            (step, (step[1], node))
            for step in self.way_of
            for node in self.exits(step[1])
            if self.allows([*step, node])
        )
        start = tuple(self.nodes_at(route.geometry.coords[:2]))
        steps = networkx.descendants(turns, start) & networkx.ancestors(turns, start)
        return {frozenset(step) for step in steps}

    def optimum(self, required):
        """The shortest closed walk, by Dijkstra over the last step and the streets done."""
        bit = {street: 1 << index for index, street in enumerate(sorted(required, key=sorted))}
        lengths = []
        for start in (step for step in self.way_of if bit.get(frozenset(step)) == 1):
            queue, seen = [(0.0, start, 0)], set()
            while queue:
                metres, step, done = heapq.heappop(queue)
                if step == start and done == 2 ** len(bit) - 1:
                    lengths.append(metres)
                    break
                if (step, done) in seen:
                    continue
                seen.add((step, done))
                for node in self.exits(step[1]):
                    if self.allows([*step, node]):
                        onward = (step[1], node)
                        heapq.heappush(
                            queue,
                            (
                                metres + self.metres(*onward),
                                onward,
                                done | bit.get(frozenset(onward), 0),
                            ),
                        )
        return min(lengths)
