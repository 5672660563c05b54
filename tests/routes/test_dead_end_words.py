"""Dead ends take few words, and a driver who has only those words still collects them all."""

import re
from itertools import pairwise

import numpy as np
import pytest

from tests.routes.driving import places, route_in
from tests.routes.loops import loop, texts
from tests.towns import Town, box, latlon
from zonify.text.messages import translate

ALL_AROUND = box(-20, -20, 20, 20)
HEADINGS = {"east": 1, "north": 1j, "west": -1, "south": -1j}
TURNS = {"Left": 1j, "Right": -1j, "Turn": -1, "Straight": 1, "Keep": 1}
SIDE_TRIP = re.compile(r"(\w+ \d+|an unnamed street) \((left|right)(?:, after ([\d,]+) m)?\)")


def suburb(seed):
    """A ring with branching dead ends. Each street is one block of 100 m, between junctions."""
    random, town = np.random.default_rng(seed), Town()
    ring = [(x, 0) for x in range(6)] + [(6, y) for y in range(4)]
    ring += [(6 - x, 4 - y) for x, y in ring]
    for number, run in enumerate(pairwise([*ring, ring[0]])):
        town.street(run, f"Ring {number // 10 * 2 + (number % 10 > 5)}")
    for number in range(40):
        x, y = list(town.nodes)[random.integers(len(town.nodes))]
        east, north = [(1, 0), (0, 1), (-1, 0), (0, -1)][random.integers(4)]
        name = f"Court {number}" if number % 5 else None
        for _ in range(random.integers(1, 3)):
            if (x + east, y + north) not in town.nodes:
                town.street([(x, y), (x := x + east, y := y + north)], name)
            else:
                break
    for x, y in list(town.nodes):
        if sum(town.nodes[x, y] in nodes for nodes, _ in town.ways.values()) == 2:
            town.street([(x, y), (x + 0.2, y + 0.2)], access="private")
    return town


class Driver:
    """Knows the street signs, and nothing of zonify. Places and headings are complex numbers."""

    def __init__(self, town):
        place = {node: complex(*at) for at, node in town.nodes.items()}
        self.signs = {
            frozenset(map(place.get, nodes)): tags.get("name", "an unnamed street")
            for nodes, tags in town.ways.values()
        }
        self.path, self.heading, self.collected = [0j], 1, []

    def sign(self, heading):
        return self.signs.get(frozenset([self.path[-1], self.path[-1] + heading]))

    def go(self, collects):
        assert self.sign(self.heading)
        self.path.append(self.path[-1] + self.heading)
        self.collected += [frozenset(self.path[-2:])] * collects

    def in_and_back(self, is_both_ways):
        start = len(self.path)
        while self.sign(self.heading):
            self.go(True)
        self.come_back(len(self.path) - start, is_both_ways)

    def come_back(self, blocks, collects=False):
        self.heading *= -1
        for _ in range(blocks):
            self.go(collects)

    def follow(self, text, is_one_armed):
        turn, _, legs = text.partition(": ")
        setting_off = re.search(r"[gG]o (\w+) on", turn)
        self.heading = (
            HEADINGS[setting_off[1]] if setting_off else self.heading * TURNS[turn.split()[0]]
        )
        assert turn.endswith(self.sign(self.heading)), text
        if legs.startswith("collect it"):
            return self.in_and_back(is_one_armed)
        for number, leg in enumerate(legs.split("Turn round, and ")):
            self.heading *= (-1) ** number
            tasks, _, listed = leg.partition("On the way")
            trips, blocks = SIDE_TRIP.findall(listed), 0
            for doing, count in re.findall(r"(collect|drive) (\d+) block", tasks):
                for _ in range(int(count)):
                    self.go(doing == "collect")
                    blocks += 1
                    self.side_trips(trips, blocks, is_one_armed)
            assert not trips, text
            if "and come back" in tasks:
                self.come_back(blocks)
        return None

    def side_trips(self, trips, blocks, is_one_armed):
        ahead = self.heading
        while trips:
            name, side, metres = trips[0]
            self.heading = ahead * TURNS[side.capitalize()]
            if self.sign(self.heading) != name or metres not in ("", f"{100 * blocks:,}"):
                break
            self.in_and_back(is_one_armed)
            del trips[0]
        self.heading = ahead


@pytest.mark.parametrize("collect", ["both-sides", "right-side"])
@pytest.mark.parametrize("seed", range(6))
def test_the_words_alone_lead_through_a_suburb_of_dead_ends(seed, collect):
    town = suburb(seed)
    route = route_in(town.city(boundary=ALL_AROUND), depot=latlon(0, 0), collect=collect)[0]
    driver, is_one_armed = Driver(town), collect == "right-side"
    for step in route.steps[1:-1]:
        driver.follow(step.text, is_one_armed)
    assert driver.path == [complex(*place) for place in places(route)]
    streets = sum("access" not in tags for _, tags in town.ways.values())
    assert (len(set(driver.collected)), len(driver.collected)) == (
        streets,
        streets * (1 + is_one_armed),
    )
    assert len(route.steps) < 0.7 * len(route.steps_in(is_brief=False))


@pytest.fixture(scope="module")
def closes():
    town = loop(
        *((x, 0) for x in range(5)), (4, 3), (0, 3), names=[*["Ash"] * 4, *"BCD"], drives=False
    )
    for x, y, name in (1, 1, "Elm Court"), (2, -1, "Oak Court"), (3, 1, None):
        town.street([(x, 0), (x, y)], name)
    town.street([(4, 3), (5, 3)], "Yew Court")
    return town.city(boundary=ALL_AROUND)


def test_a_run_of_dead_ends_is_one_step_and_one_at_a_corner_is_one_instruction(closes):
    said = texts(closes)
    assert said[1] == (
        "From D, go east on Ash: collect 4 blocks, to B. On the way, collect each dead end and "
        "come back: Elm Court (left), Oak Court (right), an unnamed street (left, after 300 m)."
    )
    assert said[3] == "Right into Yew Court: collect it to its end, and come back."
    assert "Elm Court (izquierda)" in translate(said[1], "es")


def test_each_place_to_turn_round_is_counted_but_not_the_depot(closes):
    route = route_in(closes, depot=latlon(0, 0))[0]
    assert (route.turn_rounds, route.steps[1].dead_ends) == (4, ("Elm Court", "Oak Court", ""))
    assert route_in(closes, depot=latlon(5, 3))[0].turn_rounds == 3


def test_a_branching_dead_end_is_collected_on_the_way_in():
    town = loop((0, 0), (2, 0), (2, 2), (0, 2), names=list("ABCD"), drives=False)
    town.street([(2, 0), (2, -1), (2, -2), (2, -3)], "Pine Road")
    for y in (-1, -2):
        town.street([(2, y), (3, y)], f"Court {-y}")
    route = route_in(town.city(boundary=ALL_AROUND), depot=latlon(0, 0))[0]
    assert route.steps[2].text.startswith("Right into Pine Road: collect 3 blocks, to its end")
