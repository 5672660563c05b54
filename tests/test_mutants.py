import os
import subprocess
import sys

import pytest

MODULE = """LIMIT = 10


def is_over(load):
    return load > LIMIT
"""
TESTS = """from limits import is_over


def test_is_over():
    assert is_over(11) and not is_over(9)
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="each mutant is tried in a fork")
def test_the_runner_lists_the_one_mutant_that_the_tests_miss(tmp_path, request):
    (tmp_path / "limits.py").write_text(MODULE)
    (tmp_path / "test_limits.py").write_text(TESTS)
    path = {"PYTHONPATH": str(request.config.rootpath), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-m", "benchmarks.mutants", "limits.py"]
    said = subprocess.check_output(command, cwd=tmp_path, env=os.environ | path, text=True)
    assert [line for line in said.splitlines() if line.startswith("limits.py")] == [
        "limits.py:5:12: load > LIMIT  ->  load >= LIMIT  [1 of 1 tests]",
        "limits.py: 2 of 3 killed",
    ]
    assert (tmp_path / "limits.py").read_text() == MODULE
