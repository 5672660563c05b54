"""What the command line says on stderr, and what Ctrl-C does."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event
from typing import Any

from tqdm import tqdm

from zonify.errors import ZonifyError
from zonify.support.progress import Progress, ProgressCallback, describe
from zonify.text.messages import Message, translate


def explain(error: ZonifyError, language: str) -> str:
    """One line, with the flag that gives the remedy if there is one."""
    text = " ".join(translate(error.message, language).split())
    return f"{text.removesuffix('.')} (--{error.option})." if error.option else text


def say(message: Any, language: str) -> None:
    tqdm.write(translate(message, language), file=sys.stderr)


@contextmanager
def progress_bar(language: str) -> Iterator[ProgressCallback]:
    """A bar on a terminal. A log gets each stage on a line, once the work proves slow, so that
    a quick refusal is the only thing written."""
    layout = "{percentage:3.0f}% |{bar:20}| {elapsed} {desc}"
    with tqdm(total=1.0, bar_format=layout, leave=False, disable=None, dynamic_ncols=True) as bar:
        logged: set[str] = set()

        def show(step: Progress) -> None:
            if step.is_notice:
                say(step.stage, language)
            elif not bar.disable:
                bar.set_description_str(translate(describe(step), language), refresh=False)
                bar.n = step.fraction
                bar.refresh()
            elif step.stage not in logged and (step.best is not None or step.seconds > 10):
                logged.add(step.stage)
                say(
                    Message(
                        "{percent}% {stage}",
                        percent=round(100 * step.fraction),
                        stage=describe(step),
                    ),
                    language,
                )

        yield show


@contextmanager
def stop_on_interrupt() -> Iterator[Event]:
    """The first Ctrl-C keeps the best plan so far; a second one gives up."""
    stop = Event()

    def interrupted(*_: Any) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    previous = signal.signal(signal.SIGINT, interrupted)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, previous)
