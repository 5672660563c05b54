"""How long work reports what it is doing, and learns that it should stop."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Event

from zonify.text.messages import Message

COMPILING = Message("Preparing the solver for this computer (first run only, up to a minute)")


@dataclass(frozen=True)
class Progress:
    """How far a piece of work has got.

    Attributes:
        stage: A sentence on what is being done.
        fraction: From 0 to 1. It never falls.
        seconds: Since the work began.
        best: The fewest zones or polygons found so far, or None.
        bound: The fewest that there could be, or None.
    """

    stage: str
    fraction: float
    seconds: float
    best: int | None = None
    bound: int | None = None
    is_notice: bool = False


def describe(step: Progress) -> str:
    if step.best is None:
        return step.stage
    if step.bound is None:
        return Message("{stage} (best so far: {best})", stage=step.stage, best=step.best)
    return Message(
        "{stage} (best so far: {best}; at least {bound} needed)",
        stage=step.stage,
        best=step.best,
        bound=step.bound,
    )


ProgressCallback = Callable[[Progress], None]


class Monitor:
    """The progress callback, the stop signal and the time limit of one piece of work."""

    def __init__(
        self,
        callback: ProgressCallback | None = None,
        stop: Event | None = None,
        time_limit: float | None = None,
    ) -> None:
        self._callback = callback
        self._stop = stop or Event()
        self._started = time.monotonic()
        self._time_limit = time_limit or math.inf
        self._compiling_since: float | None = None
        self._latest = Progress("", 0.0, 0.0)
        self._span = (0.0, 1.0)
        self.cut_short = False

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    @property
    def stop_requested(self) -> bool:
        return self._stop.is_set()

    def should_stop(self) -> bool:
        late = self._compiling_since is None and self.seconds > self._time_limit
        self.cut_short = self.cut_short or self.stop_requested or late
        return self.cut_short

    def report(
        self, stage: str, fraction: float, best: int | None = None, bound: int | None = None
    ) -> None:
        fraction = min(1.0, max(self._overall(fraction), self._latest.fraction))
        best = self._latest.best if best is None else best
        bound = self._latest.bound if bound is None else bound
        self._latest = Progress(stage, fraction, self.seconds, best, bound)
        if self._callback:
            self._callback(self._latest)

    def notify(self, notice: str) -> None:
        """Report a stage that the user should see however briefly it lasts."""
        if self._callback:
            self._callback(Progress(notice, self._latest.fraction, self.seconds, is_notice=True))

    @contextmanager
    def within(self, start: float, end: float) -> Iterator[None]:
        """Let the work inside report from 0 to 1, as this part of the whole."""
        outer, self._span = self._span, (self._overall(start), self._overall(end))
        try:
            yield
        finally:
            self._span = outer

    def _overall(self, fraction: float) -> float:
        return self._span[0] + fraction * (self._span[1] - self._span[0])

    def compiling_started(self) -> None:
        """Say that kernels are being compiled. That time is kept out of the time limit."""
        self._compiling_since = self.seconds
        if self._callback:
            self._callback(Progress(COMPILING, self._latest.fraction, self.seconds))

    def compiling_ended(self) -> None:
        self._time_limit += self.seconds - (self._compiling_since or 0.0)
        self._compiling_since = None
