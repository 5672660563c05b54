import subprocess

from zonify.support.processes import start_python


def test_a_process_finds_the_checkout_that_started_it(request, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    process = start_python("tests.ui.stubborn", "say_import_path", subprocess.PIPE)
    assert process.communicate()[0].decode().strip() == str(request.config.rootpath)
