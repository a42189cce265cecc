"""The command line."""

import gc
import io
import pkgutil
import sys
import warnings
from importlib import import_module

from . import commands
from .app import app

BAD_INPUT, NOTHING_FEASIBLE, INTERRUPTED = 2, 3, 130

for _module in pkgutil.iter_modules(commands.__path__):
    import_module(f"{commands.__name__}.{_module.name}")


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    from .terminal import complain

    complain(f"warning: {message}")


def main() -> None:
    gc.set_threshold(10_000)  # at Python's default, a run walks its libraries' objects again and again
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows pipe has no Greek letters
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            app(prog_name="tribopt")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Exception as error:
        from .. import InputError, NoFeasibleDesign
        from .terminal import complain

        if not isinstance(error, InputError | NoFeasibleDesign | OSError):
            raise
        complain(f"error: {error}")
        sys.exit(NOTHING_FEASIBLE if isinstance(error, NoFeasibleDesign) else BAD_INPUT)
