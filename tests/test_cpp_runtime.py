"""On Windows, .ci/windows takes the real library away. These need no Windows."""

import os
import sys

from zonify.cli import commands, main
from zonify.support.cpp_runtime import find_cpp_runtime
from zonify.support.failures import missing_library


def test_windows_is_told_where_the_package_put_the_runtime(tmp_path, monkeypatch):
    record = tmp_path / "Lib" / "site-packages" / "msvc_runtime-14.44.dist-info"
    record.mkdir(parents=True)
    (record / "METADATA").write_text("Name: msvc-runtime\nVersion: 14.44\n")
    (record / "RECORD").write_text("../../msvcp140.dll,,\n../../Scripts/msvcp140.dll,,\n")
    (tmp_path / "msvcp140.dll").touch()
    folders = []
    monkeypatch.setattr(sys, "path", [str(record.parent)])
    monkeypatch.setattr(os, "add_dll_directory", folders.append, raising=False)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        find_cpp_runtime()
    assert folders == [str(tmp_path.resolve())]


def test_a_library_that_cannot_be_loaded_is_named(monkeypatch, capsys):
    def run(_):
        raise ImportError("DLL load failed while importing _typeconv")

    monkeypatch.setattr(commands, "run", run)
    assert main(["solve", "demo"]) == 2
    assert "(DLL load failed while importing _typeconv); install" in capsys.readouterr().err


def test_the_file_is_named_and_not_the_advice_on_top_of_it():
    error = OSError("Could not find/load shared object file. Check that your build is right.")
    error.__context__ = FileNotFoundError("Could not find module 'llvmlite.dll'")
    assert "(Could not find module 'llvmlite.dll')" in missing_library(error)
