"""A finished report. It is apart from the code that writes one, which is slow to import."""

from typing import NamedTuple

from zonify.findings.model import Finding


class Report(NamedTuple):
    pdf: bytes
    news: list[Finding]  # Problems that show only in the routes which were found for it.
    late_zones: frozenset[int]  # Their routes are over the shift.
