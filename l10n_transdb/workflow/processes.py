"""Worker processes: how many to use, and a pool of them."""

import atexit
import gc
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from l10n_transdb.errors import TransdbError

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from multiprocessing.context import BaseContext

# Workers load their language side by side, so one soon pays for itself.
_WORTH_A_PROCESS = 150
_MOST_AUTOMATIC_JOBS = 8
_MOST_JOBS = 61  # Windows allows no more.


def collect_garbage_seldom() -> None:
    """For our own processes. The pipeline makes many small objects and few cycles, so collecting is mostly waste."""
    gc.set_threshold(100_000, 20, 20)
    # Spares the last collection, when the process is about to end anyway.
    atexit.register(gc.freeze)


def process_count(jobs: int, messages: int, languages: int = 1) -> int:
    """`jobs`, or for 0 as many as are quickest. Loading a language costs as much as many messages."""
    if jobs == 0:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        jobs = min(cores, _MOST_AUTOMATIC_JOBS, messages // _WORTH_A_PROCESS + languages // 2)
    return max(min(jobs, messages, _MOST_JOBS), 1)


def process_context() -> "BaseContext":
    import threading
    from multiprocessing import get_context

    # Forking is quicker, but neither threads nor open SQLite connections survive it.
    can_fork = sys.platform == "linux" and threading.active_count() == 1 and "sqlite3" not in sys.modules
    return get_context("fork" if can_fork else "spawn")


@contextmanager
def worker_pool(jobs: int, context: "BaseContext", start: Callable[..., None], *values: Any) -> Iterator["Executor"]:
    """Each worker first calls `start(*values)`."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, context, _start_worker, (start, values))
    try:
        yield pool
    except BrokenExecutor:
        raise TransdbError("a worker process ended early, perhaps for lack of memory; try --jobs 1") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(start: Callable[..., None], values: tuple[Any, ...]) -> None:
    import signal

    # A forked worker inherits the command's handler, but has no file to remove.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    collect_garbage_seldom()
    start(*values)
