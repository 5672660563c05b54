import os
from threading import Barrier

import pytest

from zonify.numeric import threads


def test_eight_cores_run_eight_jobs_at_once_and_keep_their_order(monkeypatch):
    monkeypatch.setattr(threads, "cores", lambda: 8)
    all_started = Barrier(8, timeout=30)

    def job(number):
        all_started.wait()
        return -number

    assert threads.side_by_side(job, range(8)) == [0, -1, -2, -3, -4, -5, -6, -7]


def test_a_container_uses_only_the_cores_that_it_was_given(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {4, 5, 6}, raising=False)
    assert threads.cores() == 3


def test_jobs_may_have_jobs_of_their_own_and_their_errors_reach_the_caller(monkeypatch):
    monkeypatch.setattr(threads, "cores", lambda: 64)
    sums = threads.side_by_side(lambda n: sum(threads.side_by_side(abs, range(n))), range(40))
    assert sums == [n * (n - 1) // 2 for n in range(40)]
    with pytest.raises(ZeroDivisionError):
        threads.side_by_side(lambda n: 1 / n, range(9, -9, -1))
