"""Running a whole process, and taking its time and peak memory."""

import json
import os
import signal
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "bench"
NOV = str(ROOT / "target" / "dist" / "nov")


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str

    def values(self) -> list[Any]:
        """Each line of the output, as JSON."""
        return [json.loads(line) for line in self.output.splitlines()]


def output_of(command: list[str], limit: float | None = None) -> str | None:
    """None if the command takes more seconds than the limit."""
    with subprocess.Popen(
        command, cwd=WORK, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, start_new_session=True
    ) as process:
        try:
            output = process.communicate(timeout=limit)[0]
        except subprocess.TimeoutExpired:
            return None
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    if process.returncode != 0:
        raise SystemExit(f"{command} ended with status {process.returncode}")
    return output


def whole_process(command: list[str], repeats: int) -> Run:
    """One run under GNU time gives the memory. The time is the median of some more, or with NOV_ONCE its own."""
    start = time.perf_counter()
    output = output_of(["time", "-f", "%M", "-o", "memory.txt", *command]) or ""
    times = [time.perf_counter() - start] if os.environ.get("NOV_ONCE") else []
    for _ in range(0 if times else repeats):
        start = time.perf_counter()
        output_of(command)
        times.append(time.perf_counter() - start)
    return Run(statistics.median(times), int((WORK / "memory.txt").read_text()) / 1024, output)


def nov(code: str, *flags: str, repeats: int = 3) -> Run:
    return whole_process([NOV, *flags, store("work.nov", code)], repeats)


def store(name: str, text: str) -> str:
    WORK.mkdir(parents=True, exist_ok=True)
    (WORK / name).write_text(text)
    return name
