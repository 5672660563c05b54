"""Downloads behind a proxy, where TLS is inspected, and on a slow computer."""

import ssl
import sys

import pytest
import trustme

from tests import in_process
from tests.readers.test_download import PLACE, STREETS, clock  # noqa: F401
from tests.servers import map_services
from zonify import DownloadError, find_places, load_city
from zonify.readers import web


@pytest.fixture
def inspected(monkeypatch, tmp_path):
    """A place search whose certificate is signed by the office. Yields the office's own."""
    office, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    office.issue_cert("127.0.0.1").configure_cert(context)
    office.cert_pem.write_to_path(tmp_path / "office.pem")
    for name in ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("ZONIFY_CACHE", str(tmp_path))
    with map_services(context) as server:
        monkeypatch.setenv("ZONIFY_NOMINATIM_URL", server.url)
        yield tmp_path / "office.pem"


def test_an_unknown_certificate_is_named(inspected):
    with pytest.raises(DownloadError, match="a certificate that this computer does not trust"):
        find_places("Prueba")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a test cannot add to the store")
def test_the_systems_certificates_are_trusted(inspected, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(inspected))  # Linux's store; requests ignores it.
    assert len(find_places("Prueba")) == 2


def test_the_proxy_is_used_and_its_faults_are_named(server, monkeypatch):
    monkeypatch.setenv("ZONIFY_OVERPASS_URL", "http://127.0.0.1:1")
    monkeypatch.delenv("NO_PROXY")
    monkeypatch.delenv("no_proxy", raising=False)
    monkeypatch.setenv("http_proxy", "http://127.0.0.1:1")
    with pytest.raises(DownloadError, match="through this computer's proxy"):
        load_city(place=PLACE)
    monkeypatch.setenv("http_proxy", server.url)
    server.answers["/interpreter"] = [(407, ""), STREETS]
    with pytest.raises(DownloadError, match="proxy's address and password"):
        load_city(place=PLACE)
    assert load_city(place=PLACE).block_count == 16


@pytest.mark.parametrize("start_seconds", [100, 1000])
def test_starting_python_does_not_count_against_the_server(
    server,
    clock,  # noqa: F811
    monkeypatch,
    start_seconds,
):
    class Slow(in_process.Process):
        def poll(self):
            return super().poll() if clock.now > start_seconds else None

    monkeypatch.setattr(web.subprocess, "Popen", Slow)
    monkeypatch.setenv("ZONIFY_MAX_DOWNLOAD_SECONDS", "5")
    server.answers["/interpreter"] = [(504, ""), STREETS]
    if start_seconds < web.MOST_START_SECONDS:
        assert load_city(place=PLACE).block_count == 16
    else:
        with pytest.raises(DownloadError, match="did not start on this computer"):
            load_city(place=PLACE)
