"""Ask Nominatim or Overpass, trying a busy server again within a deadline."""

import json
import math
import subprocess
import sys
import tempfile
import time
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
POLL_SECONDS = 0.05
SOCKET_MARGIN_SECONDS = 5  # So that the deadline is met before the socket's own.


class Refusal(NamedTuple):
    reason: str
    detail: str = ""
    wait_seconds: float | None = None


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
    deadline, tries = monitor.seconds + seconds, 0
    while isinstance(answer := _ask(job, deadline, monitor), Refusal):
        is_busy = answer.reason == "status" and answer.detail in BUSY_STATUSES
        if not is_busy or tries == len(PAUSES_SECONDS):
            raise failure(service, answer)
        pause = PAUSES_SECONDS[tries] if answer.wait_seconds is None else answer.wait_seconds
        if monitor.seconds + pause >= deadline:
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


def _ask(job: dict[str, Any], deadline: float, monitor: Monitor) -> bytes | Refusal:
    command = [sys.executable, "-P", str(Path(__file__).with_name("osmnx_request.py"))]
    with tempfile.TemporaryFile() as question, tempfile.TemporaryFile() as answer:
        question.write(json.dumps(job).encode())
        question.seek(0)
        child = subprocess.Popen(command, stdin=question, stdout=answer, stderr=subprocess.DEVNULL)
        try:
            while child.poll() is None:
                if monitor.stop_requested or monitor.seconds > deadline:
                    return Refusal("cancelled" if monitor.stop_requested else "late")
                time.sleep(POLL_SECONDS)
        finally:
            child.kill()
            child.wait()
        answer.seek(0)
        if child.returncode == 0:
            return answer.read()
        return Refusal(*json.load(answer)) if child.returncode == REFUSED else Refusal("garbled")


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
