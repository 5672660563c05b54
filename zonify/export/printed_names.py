"""The names on the sheets: in their own script if a font has it, or else in Latin letters."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from zonify.export.lettering import is_printable
from zonify.findings.files import NO_FONT
from zonify.findings.model import Finding
from zonify.plan.model import Plan
from zonify.text.messages import first_few


def printable(plan: Plan) -> Plan:
    """The plan with the map's Latin name for each street whose own cannot be printed."""
    latin = {
        name: spelling
        for name, spelling in plan.city.latin_names
        if not is_printable(name) and is_printable(spelling)
    }
    if not latin:
        return plan
    names = tuple(latin.get(name, name) for name in plan.city.names)
    return plan.with_city(replace(plan.city, names=names))


def font_findings(plan: Plan, other_names: Sequence[str] = ()) -> list[Finding]:
    city = printable(plan).city
    used = (city.names[name] for name in np.unique(city.blocks.name))
    names = (city.name, city.credit, *other_names, *plan.names, *used)
    missing = [name for name in names if not is_printable(name)]
    finding = NO_FONT(count=len(missing), names=first_few(missing, 3))
    return [finding] if missing else []
