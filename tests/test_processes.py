import os
import subprocess

import pytest

from zonify.support.processes import start_python


def test_a_process_finds_the_checkout_that_started_it(request, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    process = start_python("tests.ui.stubborn", "say_import_path", subprocess.PIPE)
    assert process.communicate()[0].decode().strip() == str(request.config.rootpath)


@pytest.mark.skipif(not hasattr(os, "nice"), reason="Windows has no niceness")
def test_a_process_that_goes_last_is_nicest_within_our_own_session():
    process = start_python("tests.ui.stubborn", "say_standing", subprocess.PIPE, goes_last=True)
    niceness, session, group = map(int, process.communicate()[0].split())
    assert (niceness, session) == (19, os.getsid(0))
    assert group != os.getpgrp()  # So Ctrl-C in the terminal does not reach it.
