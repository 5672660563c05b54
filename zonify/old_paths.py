"""Keep importable the internal modules that a released manual named, at the paths it gave."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each former module, and the modules that now hold its names.
MOVED = {
    "zonify.arrays": ("zonify.numeric.arrays",),
    "zonify.compiled": ("zonify.numeric.compiled",),
    "zonify.environment": ("zonify.support.environment",),
    "zonify.limits": ("zonify.support.limits",),
    "zonify.messages": ("zonify.text.messages",),
    "zonify.memo": ("zonify.numeric.memo",),
    "zonify.city.read": ("zonify.readers",),
    "zonify.city.read.extract": ("zonify.readers.extract", "zonify.support.road_kinds"),
    "zonify.city.read.table": ("zonify.readers.table",),
    "zonify.export.project_file": ("zonify.project.file", "zonify.project.migrations"),
}


class _Forwarder:
    """An import finder and loader. It is asked last, so it never hides a real module."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True) if name in MOVED else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None  # Python makes an ordinary empty module.

    def exec_module(self, module: ModuleType) -> None:
        for home in MOVED[module.__name__]:
            names = vars(import_module(home))
            vars(module).update({name: names[name] for name in names if not name.startswith("_")})


def keep_importable() -> None:
    sys.meta_path.append(_Forwarder())
