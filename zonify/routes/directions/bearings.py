"""What a driver sees at a junction: a turn, a fork or a bend."""

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.half_edges import street_of, twin
from zonify.routes.network.turns import TURN, Turn, turns_of
from zonify.text.messages import Message

SHARP = np.radians(120)
BEARING = np.radians(12)  # At a fork, a way that is this much to one side of another is named so.
BEND = np.radians(35)  # More than this is not "straight on".
SAME_ANGLE = np.radians(0.5)


class Bearings:
    def __init__(self, city: City) -> None:
        self.streets, self.turns = city.streets, turns_of(city)

    def need_words(self, before: Ints, after: Ints) -> Flags:
        """Whether a driver who just follows the road could miss the way."""
        circles_before, circles = (
            self.streets.roundabout[street_of(arcs)] for arcs in (before, after)
        )
        angle, rival = self._angles(before, after)
        leaves_straighter = ~circles & (np.abs(rival) < np.abs(angle) - SAME_ANGLE)
        is_turn = self.turns.kinds(before, after) != Turn.STRAIGHT
        return is_turn | (circles != circles_before) | leaves_straighter

    def words(self, before: int, after: int, street: str) -> Message:
        pair = np.array([before]), np.array([after])
        angle, rival = (float(each[0]) for each in self._angles(*pair))
        if self.streets.roundabout[street_of(before)]:
            return Message("Leave by {street}", street=street)
        if after == twin(before):
            return Message("Turn round on {street}", street=street)
        if self.turns.kinds(*pair)[0] != Turn.STRAIGHT:
            return _turn(angle, street)
        names = self.streets.name[street_of(np.array([before, after]))]
        if abs(rival) <= TURN and abs(angle) > min(BEARING, abs(rival) + SAME_ANGLE):
            return _fork(angle > rival, street, is_same_street=bool(names[0] == names[1] > 0))
        bend = max(angle, float(self.turns.wide_angles(*pair)[0]), key=abs)
        if abs(angle) > BEND or abs(bend) > TURN:
            left = Message("Bear left with the road, into {street}", street=street)
            right = Message("Bear right with the road, into {street}", street=street)
            return left if bend > 0 else right
        if names[0] == names[1]:
            return Message("Keep on {street}", street=street)
        return Message("Straight on into {street}", street=street)

    def _angles(self, before: Ints, after: Ints) -> tuple[Floats, Floats]:
        """That of each turn, and that of the straightest other way; infinite if there is none."""
        exits = self.turns.exits.take(self.streets.head[before])
        pair, other = exits.owners, exits.items
        is_other = (other != after[pair]) & (other != twin(before[pair]))
        pair, others = pair[is_other], self.turns.angles(before[pair], other)[is_other]
        rival, straightest_last = np.full(len(before), np.inf), np.argsort(-np.abs(others))
        rival[pair[straightest_last]] = others[straightest_last]
        return self.turns.angles(before, after), rival


def _turn(angle: float, street: str) -> Message:
    if abs(angle) > SHARP:
        left = Message("Sharp left into {street}", street=street)
        return left if angle > 0 else Message("Sharp right into {street}", street=street)
    left = Message("Left into {street}", street=street)
    return left if angle > 0 else Message("Right into {street}", street=street)


def _fork(is_left: bool, street: str, is_same_street: bool) -> Message:
    if is_same_street:
        left = Message("Keep left on {street}", street=street)
        return left if is_left else Message("Keep right on {street}", street=street)
    left = Message("Bear left into {street}", street=street)
    return left if is_left else Message("Bear right into {street}", street=street)
