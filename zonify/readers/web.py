"""Ask Nominatim or Overpass, trying a busy server again within a deadline."""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from zonify.errors import DownloadError
from zonify.readers.files import MEGABYTE
from zonify.support import environment
from zonify.support.limits import limit
from zonify.support.progress import Monitor
from zonify.text.messages import Message
from zonify.text.names import one_line

SERVICES = {
    "nominatim": "https://nominatim.openstreetmap.org",
    "overpass": "https://overpass-api.de/api",
}
SERVICE_NAMES = {"nominatim": Message("The place search"), "overpass": Message("The map server")}
REFUSED = 3  # The exit code with which osmnx_request.py gives a Refusal.
BUSY_STATUSES = ("429", "502", "503", "504")
# Before each further try, unless the server says how long to wait.
PAUSES_SECONDS = (2, 5, 15)
OVERPASS_PAUSE_SECONDS = 30  # The least that its usage policy asks for after a 429.
MOST_START_SECONDS = 180  # For Python and OSMnx, on a slow laptop with a virus scanner.
POLL_SECONDS = 0.05
SOCKET_MARGIN_SECONDS = 5  # So that the deadline is met before the socket's own.


class Refusal(NamedTuple):
    reason: str
    detail: str = ""
    wait_seconds: float | None = None


@dataclass
class Deadline:
    """On the monitor's clock. It is put off by the time that each process takes to start."""

    seconds: float


def request(service: str, fields: dict[str, Any], seconds: int, monitor: Monitor) -> bytes:
    """`seconds` is for all the tries together."""
    contact = environment.text("CONTACT", "waste-collection zoning")
    job = {
        "service": service,
        "url": environment.text(f"{service.upper()}_URL", SERVICES[service]),
        "fields": fields,
        "agent": f"zonify/{version('zonify')} ({contact})",
        "cache": str(environment.cache_folder() / "downloads"),
        "seconds": seconds + SOCKET_MARGIN_SECONDS,
        "most_bytes": limit("TEXT_MB") * MEGABYTE,
    }
    deadline, tries = Deadline(monitor.seconds + seconds), 0
    while isinstance(answer := _ask(job, deadline, monitor), Refusal):
        if (service, answer.reason, answer.detail) == ("overpass", "status", "429"):
            wait = max(answer.wait_seconds or 0, OVERPASS_PAUSE_SECONDS)
            answer = answer._replace(wait_seconds=wait)
        is_busy = answer.reason == "status" and answer.detail in BUSY_STATUSES
        if not is_busy or tries == len(PAUSES_SECONDS):
            raise failure(service, answer)
        pause = PAUSES_SECONDS[tries] if answer.wait_seconds is None else answer.wait_seconds
        if monitor.seconds + pause >= deadline.seconds:
            raise failure(service, answer)
        tries += 1
        monitor.notify(
            Message(
                "{server} is busy; trying again in {seconds} s (try {number} of {most})",
                server=SERVICE_NAMES[service],
                seconds=math.ceil(pause),
                number=tries + 1,
                most=len(PAUSES_SECONDS) + 1,
            )
        )
        resume_at = monitor.seconds + pause
        while monitor.seconds < resume_at and not monitor.stop_requested:
            time.sleep(POLL_SECONDS)
    return answer


def _ask(job: dict[str, Any], deadline: Deadline, monitor: Monitor) -> bytes | Refusal:
    program = Path(__file__).with_name("osmnx_request.py")
    with tempfile.TemporaryFile() as question, tempfile.TemporaryFile() as answer:
        question.write(json.dumps(job).encode())
        question.seek(0)
        child = subprocess.Popen(
            [sys.executable, "-P", str(program)],
            stdin=question,
            stdout=answer,
            stderr=subprocess.DEVNULL,
        )

        def has_started() -> bool:
            return os.fstat(answer.fileno()).st_size > 0

        def wait(is_over: Callable[[], bool], until: float) -> None:
            while child.poll() is None and not is_over():
                if monitor.stop_requested or monitor.seconds > until:
                    return
                time.sleep(POLL_SECONDS)

        try:
            launched = monitor.seconds
            wait(has_started, launched + MOST_START_SECONDS)
            deadline.seconds += monitor.seconds - launched
            if has_started():
                wait(lambda: False, deadline.seconds)
            code = child.returncode
        finally:
            child.kill()
            child.wait()
        if code is None and monitor.stop_requested:
            return Refusal("cancelled")
        if not has_started():
            return Refusal("not started")
        answer.seek(1)
        if code == 0:
            return answer.read()
        if code == REFUSED:
            return Refusal(*json.load(answer))
        return Refusal("late" if code is None else "garbled")


def failure(service: str, refusal: Refusal) -> DownloadError:
    server = SERVICE_NAMES[service]
    reason, detail, wait_seconds = refusal
    match reason, detail:
        case "cancelled", _:
            return DownloadError("The download was cancelled.")
        case "unreachable", _:
            return DownloadError(
                "{server} cannot be reached; check the network, or use a map file instead.",
                server=server,
            )
        case "not started", _:
            return DownloadError(
                "The download's process did not start on this computer; try again, check that no "
                "virus scanner blocks Python, or use a map file instead."
            )
        case "certificate", _:
            return DownloadError(
                "{server} showed a certificate that this computer does not trust. Check the "
                "computer's date, ask whoever runs your network to install its certificate, or use "
                "a map file instead.",
                server=server,
            )
        case ("proxy", _) | ("status", "407"):
            return DownloadError(
                "{server} cannot be reached through this computer's proxy; check the proxy's "
                "address and password (HTTPS_PROXY), or use a map file instead.",
                server=server,
            )
        case "status", "429" if wait_seconds:
            return DownloadError(
                "{server} has had too many requests; try again in {seconds} seconds.",
                server=server,
                seconds=math.ceil(wait_seconds),
            )
        case "status", "429":
            return DownloadError(
                "{server} has had too many requests; wait a minute and try again.",
                server=server,
            )
        case ("status", "504") | ("late", _):
            return DownloadError(
                "{server} is too busy to answer in time; try again later, or with a smaller area.",
                server=server,
            )
        case "status", _:
            return DownloadError(
                "{server} refused the request (error {status}); try again later, "
                "or use a map file instead.",
                server=server,
                status=detail,
            )
        case "empty", _ if service == "nominatim":
            return DownloadError("No place has that name; check the spelling, or add the country.")
        case "empty", _:
            return DownloadError("No streets were found there; try another match or a radius.")
        case "partial", _:
            return DownloadError(
                "The map server sent only a part of the city ({detail}); "
                "try again later, or with a smaller area.",
                detail=one_line(detail)[:160],
            )
        case "large", _:
            return DownloadError("The download is too large; choose a smaller area.")
    return DownloadError(
        "{server} sent an answer that cannot be read; try again, or use a map file instead.",
        server=server,
    )
