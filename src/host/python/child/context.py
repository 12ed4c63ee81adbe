"""Keeps the working folder, the environment, `sys.path` and `__main__` the same as the script's."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from types import ModuleType
from typing import Any

from . import session, streams

_script_path: list[str] = []
_folder: str | None = None
# Compared in its raw form, which is quick enough to do for every message.
_raw_environment: dict = {}
_environment: dict[str, str] = {}


class ScriptMain(ModuleType):
    """Lets `unittest.main()` and the like find what the script has defined."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(session.call_script("resolve", "__main__"), name)

    def __dir__(self) -> list[str]:
        names = dir(session.call_script("resolve", "__main__"))
        return [*vars(self), *(name for name in names if not name.startswith("__"))]


def install() -> None:
    sys.modules["__main__"] = ScriptMain("__main__")
    changes()


def adopt(context: dict) -> None:
    """Takes on the parts that have changed in the script."""
    if "folder" in context:
        # The script may stand in a folder that it has since removed.
        with suppress(OSError):
            os.chdir(context["folder"])
    for name, value in context.get("environment", {}).items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value
    if "path" in context:
        sys.path[:] = context["path"] + [entry for entry in sys.path if entry not in _script_path]
        _script_path[:] = context["path"]
    if "argv" in context:
        sys.argv[:] = context["argv"]
    if "script" in context:
        sys.modules["__main__"].__file__ = context["script"]
    streams.terminals.update(context.get("terminals", ()))
    if context.get("logLevels"):
        streams.forward_logs(context["logLevels"])
    changes()


def changes() -> dict:
    """What foreign code has changed since the last look, as `load_dotenv()` does."""
    global _folder, _raw_environment, _environment
    changed: dict[str, Any] = {}
    with suppress(OSError):
        if os.getcwd() != _folder:
            changed["folder"] = _folder = os.getcwd()
    raw = getattr(os.environ, "_data", os.environ)
    if raw != _raw_environment:
        before, _environment, _raw_environment = _environment, dict(os.environ), dict(raw)
        changed["environment"] = {
            name: _environment.get(name)
            for name in {*before, *_environment}
            if before.get(name) != _environment.get(name)
        }
    return changed
