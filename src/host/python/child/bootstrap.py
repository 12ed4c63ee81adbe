"""Makes the sources that the host sent importable as the package `_lamia`, and starts serving."""

from __future__ import annotations

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

PACKAGE = "_lamia"

# The launcher supplies both.
sources: dict[str, str]
pipe: object


class SourceImporter:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name.partition(".")[0] != PACKAGE:
            return None
        return ModuleSpec(name, self, is_package=name == PACKAGE)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        source = sources.get(module.__name__.partition(".")[2], "")
        exec(compile(source, "<lamia>", "exec"), vars(module))


importer = SourceImporter()
sys.meta_path.insert(0, importer)
from _lamia import session

sys.meta_path.remove(importer)
session.run(pipe)
