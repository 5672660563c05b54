import jinja2
import pytest

from zonify.fleet import search
from zonify.settings.search import EFFORTS

_compiled = {}


@pytest.fixture(autouse=True)
def short_searches(monkeypatch):
    """A promise holds however poor the search, and the least budgets suit a far larger town."""
    for effort in EFFORTS:
        monkeypatch.setitem(EFFORTS, effort, 0.005)
    monkeypatch.setattr(search, "TUNING", search.TUNING._replace(fewest_epochs=6, most_replicas=2))
    # Starting threads takes longer than such an epoch does.
    monkeypatch.setattr(search, "side_by_side", lambda job, items: list(map(job, items)))


@pytest.fixture(autouse=True)
def templates_compiled_once(monkeypatch):
    """The residents' page is written after every step, and compiling it is most of that."""
    compile_anew = jinja2.Environment.compile

    def compile_once(environment, source):
        if source not in _compiled:
            _compiled[source] = compile_anew(environment, source)
        return _compiled[source]

    monkeypatch.setattr(jinja2.Environment, "compile", compile_once)
