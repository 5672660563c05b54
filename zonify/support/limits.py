"""Sizes past which zonify refuses at once instead of running out of memory."""

from zonify.support import environment

DEFAULTS = {
    "FILE_MB": 250,
    "UNPACKED_MB": 600,
    "PROJECT_MB": 4_000,
    "TEXT_MB": 120,
    "NODES": 12_000_000,
    "ROWS": 1_000_000,
    "STREETS": 250_000,
    "CANDIDATES": 400_000,
    "CANDIDATE_BLOCKS": 25_000_000,
    "DOWNLOAD_KM2": 2_500,
    "DOWNLOAD_SECONDS": 180,
    "JOBS": 6,
    "SWEEP_RUNS": 40,
    "IDLE_MINUTES": 240,
    "VISITORS": 30,
    "KEPT_DAYS": 365,
    "KEPT_PROJECTS": 50,
    "KEPT_MB": 2_000,
    "DATA_MB": 20_000,
}


def limit(name: str) -> int:
    return environment.number(f"MAX_{name}", DEFAULTS[name])
