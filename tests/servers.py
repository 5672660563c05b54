"""Nominatim, Overpass and tiles on loopback."""

import json
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from types import SimpleNamespace
from urllib.parse import parse_qs, urlparse

import shapely

from tests.towns import box, grid, latlon

HANG = "hang"


def match(name, area=None, **fields):
    lat, lon = latlon(2, 2)
    geometry = shapely.geometry.mapping(area or shapely.Point(lon, lat))
    return {
        "display_name": name,
        "type": "town",
        "lat": str(lat),
        "lon": str(lon),
        "geojson": geometry,
        **fields,
    }


@contextmanager
def map_services(tls=None):
    """`answers` maps a path to a status, a body and perhaps headers; or to a list of those, to be
    given in turn; or to HANG. `requests` records what came."""
    over = Event()
    state = SimpleNamespace(
        requests=[],
        answers={
            "/search": (200, [match("Punto"), match("Villa Prueba", box(-0.3, -0.3, 4.3, 4.3))]),
            "/interpreter": (200, {"elements": grid(4, 4).elements()}),
        },
    )

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            url = urlparse(self.path)
            body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
            state.requests.append(
                SimpleNamespace(
                    path=url.path, fields=parse_qs(body or url.query), headers=self.headers
                )
            )
            answer = state.answers.get(url.path, (404, ""))
            answer = answer.pop(0) if isinstance(answer, list) else answer
            if answer == HANG:
                over.wait(60)
                return
            status, content, *headers = answer
            self.send_response(status)
            for name, value in headers:
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(
                (content if isinstance(content, str) else json.dumps(content)).encode()
            )

        def log_message(self, *_):
            pass

    Handler.do_GET = Handler.do_POST = Handler.answer
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        state.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield state
        over.set()
        server.shutdown()
