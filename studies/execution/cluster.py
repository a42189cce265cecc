"""Rating on a Dask cluster: one that is started here on 127.0.0.1, or an existing one."""

import atexit
import logging
import pickle
import shutil
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import lru_cache
from importlib.metadata import version
from multiprocessing import resource_tracker
from pathlib import Path
from typing import Any
from uuid import uuid4

from ...models.core.catalogue import Catalogue
from ...models.core.errors import InputError
from ...optim.problem import Designs
from ..definition import Definition
from ..model_errors import RatingFailed
from ..origin import Origin
from ..studyfile.loader import define_again
from ..studyfile.model_loader import ModelLoader
from ..studyfile.user_model import split_reference
from .batching import Columns, timed
from .stopping import Stop

_PATIENCE = 20  # seconds to wait for a scheduler, and for a worker
_GLANCE = 0.25  # seconds between looks at the time limit
_LOADING = threading.Lock()
# Dask watches itself many times a second, on the cores that the model needs.
_QUIET = {
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "500ms",
    "distributed.admin.system-monitor.interval": "5s",
    "distributed.worker.memory.monitor-interval": "5s",
}


@dataclass(frozen=True)
class _Recipe:
    """A study as a worker needs it. `files` has each model file of the user's with its neighbours.

    `run` tells one run from the next, so that a worker that is used again loads the model anew.
    """

    document: Mapping[str, Any]
    origin: Origin
    catalogue: Catalogue
    files: Mapping[Path, Mapping[Path, bytes]]
    functions: Mapping[str, Any]
    run: str


@lru_cache(maxsize=4)
def _study(packed: bytes) -> Definition:
    """On a worker. A worker that sees the same files runs them where they are, beside any data that they read."""
    recipe: _Recipe = pickle.loads(packed)
    moved = {}
    for main, files in recipe.files.items():
        if not all(file.is_file() and file.read_bytes() == source for file, source in files.items()):
            folder = Path(tempfile.mkdtemp(prefix="tribopt-"))
            atexit.register(shutil.rmtree, folder, ignore_errors=True)
            for file, source in files.items():
                copy = folder / file.relative_to(main.parent)
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(source)
            moved[main] = folder / main.name
    models = ModelLoader(functions=recipe.functions, moved=moved)
    return define_again(recipe.document, recipe.origin, recipe.catalogue, models)


def _rate(packed: bytes, piece: Columns) -> tuple[Designs, float] | InputError:
    """On a worker. An error in the input is returned, since Dask would log a raised one as a crash."""
    try:
        with _LOADING:
            study = _study(packed)
        return timed(study.rate_shown, piece)
    except InputError as error:
        return type(error)(str(error))


class Cluster:
    def __init__(self, client: Any, definition: Definition, tell: Callable[[str], None]) -> None:
        import cloudpickle

        own = definition.own_models.values()
        files = {split_reference(item.reference, Path())[0]: item.files for item in own if item.files}
        functions = {item.reference: item.function for item in own if item.function}
        recipe = _Recipe(definition.document, definition.origin, definition.catalogue, files, functions, uuid4().hex)
        try:
            self._packed = cloudpickle.dumps(recipe)
        except (TypeError, pickle.PicklingError) as error:
            raise InputError(f"the model cannot be sent to workers ({error}). Put it in a file of its own.") from None
        self._client, self._tell = client, tell
        self.count = self._threads()
        self._deserted_since: float | None = None

    def _watch_workers(self) -> None:
        """A scheduler holds its tasks for ever while it has no worker."""
        if self._client.nthreads():
            self._deserted_since = None
        elif self._deserted_since is None:
            self._deserted_since = time.monotonic()
            self._tell(f"The scheduler has no worker left. The run waits {_PATIENCE} s for one, and then stops.")
        elif time.monotonic() - self._deserted_since > _PATIENCE:
            raise RatingFailed(f"the scheduler had no worker for {_PATIENCE} s. Start one, then use --resume.")

    def _threads(self) -> int:
        return max(int(sum(self._client.nthreads().values())), 1)

    def rate(self, pieces: Sequence[Columns], stop: Stop) -> Iterator[tuple[int, Designs, float]]:
        from distributed import KilledWorker, wait

        futures = self._client.map(_rate, [self._packed] * len(pieces), pieces, pure=False)
        waiting = {future: number for number, future in enumerate(futures)}
        try:
            while waiting and not stop.due():
                try:
                    wait(list(waiting), timeout=_GLANCE, return_when="FIRST_COMPLETED")
                    self._deserted_since = None
                except TimeoutError:
                    self._watch_workers()
                for future in [future for future in waiting if future.done()]:
                    if isinstance(answer := future.result(), InputError):
                        raise answer
                    yield waiting.pop(future), answer[0], answer[1]
            if not waiting and len(pieces) >= 2 * self.count:
                self.count = self._threads()  # workers may have come or gone
        except KilledWorker:
            raise RatingFailed("the model ended several workers in a row. Run it without them to see why.") from None
        except (OSError, CancelledError) as error:
            raise RatingFailed(f"the cluster was lost ({error}). Start it again, then use --resume.") from None
        finally:
            for future in waiting:
                future.release()


@contextmanager
def cluster(
    definition: Definition, workers: int | None, scheduler: str | None, tell: Callable[[str], None]
) -> Iterator[Cluster]:
    try:
        import dask
        from distributed import Client, LocalCluster
    except ImportError:
        raise InputError(
            'workers need Dask. In the folder of tribopt\'s source, run: pip install -e ".[cluster]"'
        ) from None

    with ExitStack() as stack:
        if scheduler is None:
            with _deaf_to_interrupts(), dask.config.set(_QUIET):
                local = LocalCluster(
                    n_workers=workers,
                    threads_per_worker=1,
                    host="127.0.0.1",
                    dashboard_address=None,
                    scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
                    memory_limit=0,
                    silence_logs=logging.CRITICAL,
                )
                client = stack.enter_context(Client(stack.enter_context(local)))
            yield Cluster(client, definition, tell)
            return
        try:
            client = stack.enter_context(Client(scheduler, timeout=_PATIENCE))
        except (OSError, ValueError):
            raise InputError(
                f"no Dask scheduler answers at {scheduler}. Give the address that `dask scheduler` printed."
            ) from None
        _check_workers(client, scheduler)
        yield Cluster(client, definition, tell)


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """A terminal sends Ctrl-C to the workers too. Threads and processes that start in here never get it."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # its start would unblock the signal
    earlier = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, earlier)


def _check_workers(client: Any, scheduler: str) -> None:
    try:
        client.wait_for_workers(1, timeout=_PATIENCE)
    except TimeoutError:
        raise InputError(f"the scheduler has no workers. Start one with: dask worker {scheduler}") from None
    for worker, found in client.run(version, "tribopt", on_error="return").items():
        if found != version("tribopt"):
            raise InputError(f"the worker {worker} does not have tribopt {version('tribopt')}. Install it there.")
