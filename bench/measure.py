"""Times whole processes and prints rows of results."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = ROOT / "build" / "urprender"
SHARED = Path(os.environ.get("URPRENDER_SHARED", ROOT.parent / "shared"))
DATA = SHARED / "data"


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float  # peak resident memory of the largest process

    def __str__(self) -> str:
        return f"{self.seconds * 1000:.0f} ms, {self.mebibytes:.0f} MiB"


def released_program() -> Path:
    """bench/run builds it, unless URPRENDER_RELEASED already names one."""
    return Path(os.environ["URPRENDER_RELEASED"])


def run(*command: object, env: Mapping[str, str] | None = None) -> Cost:
    """One run, which must succeed. GNU time starts it, since a child of Python would count
    Python's own memory as its peak."""
    words = [str(word) for word in command]
    start = time.perf_counter()
    result = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *words],
        env={**os.environ, **(env or {})},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )
    seconds = time.perf_counter() - start
    if result.returncode != 0:
        sys.exit(f"{' '.join(words[:8])} failed:\n{result.stderr}")
    return Cost(seconds, int(result.stderr.split()[-1]) / 1024)


def run_cold(*command: object, env: Mapping[str, str] | None = None) -> Cost:
    """With every cache empty."""
    with tempfile.TemporaryDirectory() as cache:
        return run(*command, env={**(env or {}), "XDG_CACHE_HOME": cache, "MESA_SHADER_CACHE_DIR": cache})


def run_bare(*command: object) -> Cost:
    """For runs so short that starting GNU time would distort them. Measures no memory."""
    start = time.perf_counter()
    subprocess.run([str(word) for word in command], stdout=subprocess.DEVNULL, check=True)
    return Cost(time.perf_counter() - start, 0)


def medians(rounds: int, *contenders: Callable[[], Cost], warm_up: bool = True) -> Sequence[Cost]:
    """Runs the contenders in turn, so that a busy moment hits all alike."""
    costs = [[contender() for contender in contenders] for _ in range(rounds + warm_up)][warm_up:]
    return [
        Cost(statistics.median(cost.seconds for cost in column), max(cost.mebibytes for cost in column))
        for column in zip(*costs)
    ]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))
