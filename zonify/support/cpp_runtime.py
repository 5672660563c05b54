"""On Windows, Numba needs Microsoft's C++ runtime, which python.org's installer does not bring."""

import os
import sys

PACKAGE, LIBRARY = "msvc-runtime", "msvcp140.dll"


def find_cpp_runtime() -> None:
    """The package that brings the library puts it in a folder where Python does not look."""
    if sys.platform == "win32":
        from importlib import metadata

        for package in metadata.distributions(name=PACKAGE):
            # It lists only the files that exist from Python 3.12 on.
            for file in package.files or ():
                if file.name.lower() == LIBRARY and (path := file.locate()).is_file():
                    os.add_dll_directory(str(path.resolve().parent))
