"""Start the app."""

import os
import socket
import sys
from pathlib import Path

from zonify.errors import InputError
from zonify.support.limits import limit


def app_folder() -> Path:
    """A checkout has the pages beside the package; a wheel carries them as zonify_app."""
    beside = Path(__file__).parents[2]
    return beside if (beside / "pyproject.toml").is_file() else beside / "zonify_app"


def launch(host: str, port: int | None, folder: str | None) -> int:
    if folder and not Path(folder).is_dir():
        raise InputError("“{name}” is not a folder; check its name.", name=folder)
    if folder:
        os.environ["ZONIFY_FOLDER"] = str(Path(folder).resolve())
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except (OSError, OverflowError) as error:
        raise InputError(
            "The app cannot listen on {address} ({detail}); choose another --port or --host.",
            address=f"{host}:{port or 8501}",
            detail=str(getattr(error, "strerror", error)).partition(" (while")[0],
        ) from None
    from zonify.ui.jobs.job import warm_a_worker

    warm_a_worker()
    from streamlit.web.cli import main as streamlit

    flags = {"server.address": host, "server.port": port, "server.maxUploadSize": limit("FILE_MB")}
    if host in (
        "0.0.0.0",
        "::",
    ):  # Or Streamlit asks an outside service for this machine's address.
        flags["browser.serverAddress"] = os.environ.get(
            "STREAMLIT_BROWSER_SERVER_ADDRESS", "localhost"
        )
    sys.argv = ["streamlit", "run", str(app_folder() / "app.py")]
    sys.argv += [f"--{name}={value}" for name, value in flags.items() if value]
    return streamlit()
