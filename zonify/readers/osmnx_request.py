"""One request through OSMnx, run as a program: JSON on stdin; on stdout, a space and the answer.

OSMnx keeps its settings in globals, patches the socket module, and retries a busy server for
ever. In a process of its own it disturbs nothing, and can be ended at any moment.
"""

import contextlib
import json
import re
import ssl
import sys
import time
from collections import OrderedDict
from email.utils import parsedate_to_datetime
from pathlib import Path
from typing import Any

import osmnx
import requests
import truststore
from osmnx import _nominatim, _overpass

CONNECT_SECONDS = 6
TOO_MANY_REQUESTS = 429
REFUSED = 3


class Refused(Exception):
    """Carries the reason, a detail and any wait, as a Refusal of web.py."""


def ask(job: dict[str, Any]) -> Any:
    def vet(response: requests.Response, **_: Any) -> None:
        # Raising here comes before OSMnx's retry, and before it caches the answer.
        if response.is_redirect:
            return
        if not response.ok:
            raise Refused("status", str(response.status_code), _wait_seconds(response, job))
        body = bytearray()
        for chunk in response.iter_content(1 << 20):
            body += chunk
            if len(body) > job["most_bytes"]:
                raise Refused("large", "")
        response._content = bytes(body)
        answer = response.json()
        if isinstance(answer, dict) and answer.get("remark"):
            raise Refused("partial", str(answer["remark"]))
        if not (answer.get("elements") if isinstance(answer, dict) else answer):
            raise Refused("empty", "")

    settings: Any = osmnx.settings
    settings.nominatim_url = settings.overpass_url = job["url"]
    settings.http_user_agent = settings.http_referer = job["agent"]
    settings.http_accept_language = job["fields"].get("accept-language", "en")
    settings.cache_folder, settings.use_cache = job["cache"], _is_writable(Path(job["cache"]))
    settings.doh_url_template = None
    settings.overpass_rate_limit = False
    settings.requests_timeout = (CONNECT_SECONDS, job["seconds"])
    settings.requests_kwargs = {"hooks": {"response": vet}, "stream": True}
    if job["service"] == "nominatim":
        return _nominatim._nominatim_request(OrderedDict(job["fields"]))
    return _overpass._overpass_request(OrderedDict(job["fields"]))


def _wait_seconds(response: requests.Response, job: dict[str, Any]) -> float | None:
    """How long the server asks for. Overpass says so on a page of its own."""
    stated = response.headers.get("Retry-After", "").strip()
    if stated.isdecimal():
        return float(stated)
    with contextlib.suppress(ValueError):
        return max(0.0, parsedate_to_datetime(stated).timestamp() - time.time())
    if response.status_code == TOO_MANY_REQUESTS and job["service"] == "overpass":
        with contextlib.suppress(requests.RequestException):
            address, headers = f"{job['url'].rstrip('/')}/status", {"User-Agent": job["agent"]}
            page = requests.get(address, headers=headers, timeout=CONNECT_SECONDS).text
            waits = re.findall(r"Slot available after: \S+, in (\d+) seconds", page)
            return min((float(wait) for wait in waits), default=None)
    return None


def _is_about_a_certificate(error: BaseException | None) -> bool:
    """Each system has its own words for it, so the error's type is what tells."""
    while error and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error is not None


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / ".writable").touch()
    except OSError:
        return False
    return True


def main() -> None:
    job = json.load(sys.stdin)
    print(end=" ", file=sys.stdout, flush=True)  # The slow imports are over: the deadline runs now.
    try:
        try:
            answer = ask(job)
        except requests.RequestException:
            raise
        except json.JSONDecodeError:  # A cached answer was cut short: ask again without it.
            job["cache"] = str(Path(job["cache"]) / "retried")
            answer = ask(job)
        json.dump(answer, sys.stdout, separators=(",", ":"))
        return
    except Refused as refusal:
        reason = list(refusal.args)
    except requests.exceptions.ProxyError:
        reason = ["proxy", ""]
    except (requests.ConnectionError, requests.Timeout) as error:
        reason = ["certificate" if _is_about_a_certificate(error) else "unreachable", ""]
    except (requests.RequestException, ValueError):
        reason = ["garbled", ""]
    json.dump(reason, sys.stdout)
    sys.exit(REFUSED)


if __name__ == "__main__":
    # An office that inspects TLS has its own certificate, which only the system's store knows.
    truststore.inject_into_ssl()
    main()
