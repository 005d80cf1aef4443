"""Put off importing Sage until someone needs it.

``sage-hl --help`` must not wait for Sage, and an executor's worker threads cannot import it (it installs
signal handlers). Yet after ``import sage_hl``, Sage's Reed-Muller codes must have our decoders. So the
package's names load on first use, and a hook loads the codes when anyone imports Sage.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from types import ModuleType
from typing import Any

_SUBMODULES = ("codes", "crypto", "decoders", "reference", "security", "simulation")


def lazy_names(
    namespace: dict[str, Any], homes: dict[str, str], default_home: str
) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """The package's ``__getattr__`` and ``__dir__``."""

    def get(name: str) -> Any:
        if name in _SUBMODULES:
            return import_module(f"sage_hl.{name}")
        if name not in namespace["__all__"]:
            raise AttributeError(f"module 'sage_hl' has no attribute {name!r}")
        namespace[name] = getattr(import_module(f"sage_hl.{homes.get(name, default_home)}"), name)
        return namespace[name]

    return get, lambda: sorted({*namespace, *namespace["__all__"], *_SUBMODULES})


class _ThenRegister(Loader):
    """Loads the package ``sage`` as its own loader would, and then our codes."""

    def __init__(self, spec: ModuleSpec) -> None:
        self._spec = spec

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return module_from_spec(self._spec)

    def exec_module(self, module: ModuleType) -> None:
        cancel_hook()
        module.__spec__ = self._spec
        if self._spec.loader:
            self._spec.loader.exec_module(module)
        import_module("sage_hl.codes")


class _Hook(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name != "sage":
            return None
        for finder in sys.meta_path:
            if not isinstance(finder, _Hook) and (found := finder.find_spec(name, path, target)):
                spec = ModuleSpec(name, _ThenRegister(found), origin=found.origin)
                spec.submodule_search_locations = found.submodule_search_locations
                return spec
        return None


def register_with_sage() -> None:
    if "sage" in sys.modules:
        import_module("sage_hl.codes")
    else:
        sys.meta_path.insert(0, _Hook())


def cancel_hook() -> None:
    # A new list, as an import that is under way may be walking the old one.
    sys.meta_path = [finder for finder in sys.meta_path if not isinstance(finder, _Hook)]
