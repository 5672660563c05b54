"""A pytest plugin that learns which tests run which lines, and then tries each mutant on those."""

import gc
import os
import signal
import sys
import threading
import time
from collections import defaultdict
from itertools import accumulate, pairwise
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple

import pytest
from _pytest.runner import runtestprotocol

from benchmarks.mutants.grafting import forget_results, graft, module_at
from benchmarks.mutants.operators import Mutant

# A test that takes so much longer than it did is taken to be in an endless loop.
TIMEOUT_TIMES, TIMEOUT_EXTRA_S = 5, 10


class Test(NamedTuple):
    item: pytest.Item
    seconds: float
    lines: dict[str, set[int]]  # By file.


class Trials:
    def __init__(self, mutants: dict[Path, list[Mutant]], most_seconds: float) -> None:
        self.mutants, self.most_seconds = mutants, most_seconds
        self.is_fork = False

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            raise session.Interrupted("the tests could not be collected")
        self.modules = [module_at(path) for path in self.mutants]
        tests = [self._measured(item) for item in session.items]
        if session.testsfailed:
            raise session.Interrupted("the tests must pass before any mutant is tried")
        tests.sort(key=lambda test: test.seconds)
        gc.freeze()  # Or each fork would copy all the memory in looking for garbage.
        print()
        for path, mutants in self.mutants.items():
            self._try_all(path, mutants, tests)
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if self.is_fork and call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(1)  # Before pytest spends time on a traceback.

    def _measured(self, item: pytest.Item) -> Test:
        """Each test gets fresh fixtures, so that it is credited with the lines that they run."""
        files = {str(path) for path in self.mutants}
        lines: dict[str, set[int]] = defaultdict(set)

        def trace(frame: FrameType, *_: object) -> Any:
            if frame.f_code.co_filename not in files:
                return None
            lines[frame.f_code.co_filename].add(frame.f_lineno)
            return trace

        self._forget()
        started = time.perf_counter()
        threading.settrace(trace)
        sys.settrace(trace)
        runtestprotocol(item, nextitem=None)
        sys.settrace(None)
        threading.settrace(None)
        return Test(item, time.perf_counter() - started, lines)

    def _forget(self) -> None:
        for module in self.modules:
            forget_results(module)

    def _try_all(self, path: Path, mutants: list[Mutant], tests: list[Test]) -> None:
        file, killed = str(path), 0
        if mutants:
            control = mutants[0]._replace(source=path.read_text("utf-8"))
            if not self._survives(control, [test for test in tests if test.lines[file]][:1]):
                raise SystemExit(f"The tests of {path} fail in a fork even with no mutant.")
        for mutant in mutants:
            covering = [test for test in tests if test.lines[file] & mutant.lines]
            if mutant.constants and not covering:
                covering = tests  # It is a default value, or only other modules read it.
            starts = accumulate((test.seconds for test in covering), initial=0.0)
            tried = [t for t, at in zip(covering, starts, strict=False) if at < self.most_seconds]
            if not tried or self._survives(mutant, tried):
                print(f"{mutant}  [{len(tried)} of {len(covering)} tests]", flush=True)
            else:
                killed += 1
        print(f"{path.relative_to(Path.cwd())}: {killed} of {len(mutants)} killed", flush=True)

    def _survives(self, mutant: Mutant, tests: list[Test]) -> bool:
        if child := os.fork():
            return os.waitpid(child, 0)[1] == 0
        self.is_fork = True
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)  # This ends even a loop in a kernel.
            signal.alarm(TIMEOUT_EXTRA_S)
            graft(mutant)
            self._forget()
            for test, following in pairwise([*tests, None]):
                assert test
                signal.alarm(round(TIMEOUT_TIMES * test.seconds) + TIMEOUT_EXTRA_S)
                runtestprotocol(
                    test.item, log=False, nextitem=following.item if following else None
                )
            os._exit(0)
        finally:
            os._exit(1)
