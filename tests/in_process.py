"""Run zonify's requests through OSMnx in the test's own process.

In real use each request starts a Python that imports OSMnx, which takes seconds. Here the same
program reads the same question and writes the same answer, but once begun it cannot be ended.
"""

import io
import socket
import subprocess
import sys
from types import SimpleNamespace

import osmnx
import pytest

from zonify.readers import osmnx_request, web


def ask_in_this_process(monkeypatch):
    """Return a list that gets each pause that OSMnx asks for, in seconds. None is slept."""
    pauses = []
    monkeypatch.setattr(osmnx._nominatim, "time", SimpleNamespace(sleep=pauses.append))
    stand_in = SimpleNamespace(Popen=Process, DEVNULL=subprocess.DEVNULL)
    monkeypatch.setattr(web, "subprocess", stand_in)
    return pauses


class Process:
    """As much of `subprocess.Popen` as web.py uses."""

    def __init__(self, command, stdin, stdout, stderr):
        assert command[-1] == osmnx_request.__file__
        self.stdin, self.stdout = stdin, stdout
        self.returncode, self.has_started = None, False

    def poll(self):
        # A real one is still starting at the first look, so a cancel comes before its request.
        if self.has_started and self.returncode is None:
            self.returncode = _run(self.stdin, self.stdout)
        self.has_started = True
        return self.returncode

    def kill(self):
        pass

    def wait(self):
        return self.returncode


def _run(stdin, stdout):
    answer, code = io.StringIO(), 0
    with pytest.MonkeyPatch.context() as patch:
        # The program changes these globals. Setting each to itself has it put back afterwards.
        patch.setattr(socket, "getaddrinfo", socket.getaddrinfo)
        for name in osmnx.settings.__annotations__:
            patch.setattr(osmnx.settings, name, getattr(osmnx.settings, name))
        own_sys = SimpleNamespace(stdin=stdin, stdout=answer, exit=sys.exit)
        patch.setattr(osmnx_request, "sys", own_sys)
        try:
            osmnx_request.main()
        except SystemExit as stop:
            code = stop.code
    stdout.write(answer.getvalue().encode())
    stdout.flush()
    return code
