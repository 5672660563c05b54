"""What each chain costs as a border, and what it costs to turn from one chain into the next."""

from typing import NamedTuple

import numpy as np
import shapely

from zonify.city import words
from zonify.city.model import Along, City
from zonify.fleet.chains import Chains
from zonify.fleet.tuning import TUNING
from zonify.numeric import lines
from zonify.numeric.arrays import (
    Flags,
    Floats,
    Ints,
    Ragged,
    Shapes,
    heading_of,
    sums,
    turn_between,
)
from zonify.numeric.half_edges import edge_of, twin
from zonify.support.road_kinds import AVENUE_KINDS

ZONES_AT_A_BORDER = 2


class Runs(NamedTuple):
    """Each chain's stretches of one word, in order."""

    words: Ragged
    metres: Floats

    @property
    def first_words(self) -> Ints:
        """By half-chain."""
        items, starts = self.words
        return items[lines.both_ways(starts[:-1], starts[1:] - 1)]


def runs_of(city: City, chains: Chains, inland: Flags) -> Runs:
    edge, chain = edge_of(chains.steps.items), chains.steps.owners
    word = np.where(inland[chain], words.edge_words(city)[edge], words.CITY_EDGE)
    starts_run = np.append(True, (word[1:] != word[:-1]) | (chain[1:] != chain[:-1]))
    metres = np.bincount(np.cumsum(starts_run) - 1, city.blocks.length[edge])
    word, chain = word[starts_run], chain[starts_run]
    return Runs(Ragged.grouped(word, chain, len(inland)), metres * (word != words.UNSAID))


def barrier_edges(city: City) -> Flags:
    blocks = city.blocks
    is_motorway = (blocks.street >= 0) & city.streets.of_kind("motorway")[blocks.street]
    return np.isin(blocks.along, (Along.RIVER, Along.RAILWAY)) | is_motorway


def length_prices(city: City, chains: Chains, inland: Flags) -> Floats:
    """Each chain's length, weighed by what it runs along."""
    blocks = city.blocks
    on_street = blocks.street >= 0
    price = np.select(
        [
            barrier_edges(city),
            on_street & city.streets.of_kind(*AVENUE_KINDS)[blocks.street],
            on_street,
        ],
        [TUNING.barrier_price, TUNING.avenue_price, TUNING.street_price],
        TUNING.open_land_price,
    )
    at_the_edge = TUNING.city_edge_price * chains.total(blocks.length)
    return np.where(inland, chains.total(price * blocks.length), at_the_edge)


def bend_costs(shapes: Shapes, runs: Runs) -> Floats:
    """What a border pays for the corners and the changes of word within each chain."""
    outline = simplified(shapes, TUNING.bend_wobble_m)
    heading, owner = heading_of(np.diff(outline.items, axis=0)), outline.owners
    corners = _corners(turn_between(heading[:-1], heading[1:])) * (owner[2:] == owner[:-2])
    word, chain = runs.words.items, runs.words.owners
    changes = _word_change(word[:-1], word[1:], np.minimum(runs.metres[:-1], runs.metres[1:]))
    changes *= chain[:-1] == chain[1:]
    return sums(owner[2:], corners, len(shapes)) + sums(chain[1:], changes, len(shapes))


def turns_of(
    tail: Ints, heading: Floats, length: Floats, runs: Runs, inland: Flags
) -> tuple[Ragged, Floats]:
    """For each half-chain, those that a border can go on to, and what each turn costs."""
    halves = np.arange(len(tail))
    exits = Ragged.grouped(halves, tail, tail.max() + 1).take(tail[twin(halves)])
    is_onward = exits.items != twin(exits.owners)
    before, after = exits.owners[is_onward], exits.items[is_onward]
    cost = _corners(turn_between(heading[twin(before)] + np.pi, heading[after]))
    # A jog of a few metres, or a way around a roundabout, hardly shows in an outline.
    shorter = np.minimum(length[edge_of(before)], length[edge_of(after)])
    cost *= np.clip(shorter / TUNING.jog_m, TUNING.least_jog_share, 1)
    cost += _word_change(runs.first_words[twin(before)], runs.first_words[after], shorter)
    cost *= inland[edge_of(before)] | inland[edge_of(after)]
    return Ragged.grouped(after, before, len(halves)), cost


def simplified(shapes: Shapes, wobble_m: float) -> Ragged:
    return lines.from_shapes(shapely.simplify(shapes, wobble_m, preserve_topology=False))


def _corners(turn: Floats) -> Floats:
    """A turn in a border is a corner of both of its zones."""
    share = (turn - TUNING.gentle_turn) / (TUNING.full_turn - TUNING.gentle_turn)
    return TUNING.cut_corner_cost * ZONES_AT_A_BORDER * np.clip(share, 0, 1)


def _word_change(before: Ints, after: Ints, shorter_m: Floats) -> Floats:
    """A stretch that is too short to be said costs little to enter and to leave."""
    vague = np.isin([before, after], (words.UNNAMED_STREET, words.OPEN_LAND)).mean(axis=0)
    legs = (before != after) * (1 + vague * (TUNING.vague_leg - 1))
    return (
        TUNING.new_word_cost * legs * np.clip(shorter_m / TUNING.said_m, TUNING.least_word_share, 1)
    )
