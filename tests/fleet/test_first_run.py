"""What a visitor sees while the search is still being compiled."""

import numpy as np

import zonify
from tests.towns import grid
from zonify.fleet import method
from zonify.fleet.anneal import anneal
from zonify.fleet.search import Search
from zonify.numeric.compiled import is_compiled, kernel


def test_zones_are_shown_before_the_annealing_is_needed_and_the_plan_is_the_same(monkeypatch):
    city, settings = grid(8, 8).city(), zonify.FleetSettings(trucks=3)
    usual = zonify.solve(city, settings)
    happened, score = [], Search.score
    monkeypatch.setattr(method, "is_compiled", lambda _: False)
    monkeypatch.setattr(Search, "score", lambda *given: happened.append("score") or score(*given))
    first_run = zonify.solve(city, settings, on_draft=happened.append)
    assert (len(happened[0].zones), happened[0].figures["covered_pct"]) == (3, 100)
    assert happened[1] == "score"
    assert np.array_equal(first_run.labels, usual.labels)
    assert np.array_equal(first_run.first_labels, usual.first_labels)


def test_a_kernel_is_compiled_if_the_cache_has_it(four_zones, monkeypatch):
    monkeypatch.setattr(anneal, "overloads", {})
    assert is_compiled(anneal)
    never_called = kernel(method.replica_count)
    assert not is_compiled(never_called)
