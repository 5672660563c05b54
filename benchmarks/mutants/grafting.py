"""Put a mutant in the place of a module that is already imported."""

import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

from benchmarks.mutants.operators import Mutant

# Where a property, a cached property, a class method or a decorator keeps its function.
WRAPPED = ("fget", "func", "__func__", "__wrapped__")


def module_at(path: Path) -> ModuleType:
    parts = path.resolve().relative_to(Path.cwd()).with_suffix("").parts
    module = import_module(".".join(parts).removesuffix(".__init__"))
    if module.__file__ != str(path.resolve()):
        raise SystemExit(f"Python imports {module.__file__} and not {path}; set PYTHONPATH.")
    return module


def graft(mutant: Mutant) -> None:
    """Functions and classes stay the same objects, so whatever imported them gets the mutant."""
    module = module_at(mutant.path)
    mutated: dict[str, Any] = {"__name__": module.__name__}
    exec(compile(mutant.source, mutant.path, "exec"), mutated)
    for name, new in mutated.items():
        if getattr(new, "__module__", None) == module.__name__:
            for own, other in zip(_functions(vars(module)[name]), _functions(new), strict=False):
                own.__code__ = other.__code__
                own.__defaults__, own.__kwdefaults__ = other.__defaults__, other.__kwdefaults__
    package = module.__name__.partition(".")[0]
    family = [each for name, each in sys.modules.items() if name.partition(".")[0] == package]
    for name in mutant.constants & set(mutated):
        old = vars(module)[name]
        for each in family:
            if name in vars(each) and vars(each)[name] is old:
                setattr(each, name, mutated[name])


def forget_results(module: ModuleType) -> None:
    """A remembered result would hide both the lines that a test needs, and a mutant of them."""
    for value in vars(module).values():
        if hasattr(value, "cache_clear"):
            value.cache_clear()


def _functions(value: Any) -> Iterator[FunctionType]:
    if isinstance(value, type):
        for member in vars(value).values():
            if not isinstance(member, type):
                yield from _functions(member)
    elif wrapped := next((getattr(value, name) for name in WRAPPED if hasattr(value, name)), None):
        yield from _functions(wrapped)
    elif isinstance(value, FunctionType):
        yield value
