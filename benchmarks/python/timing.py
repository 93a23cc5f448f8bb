"""What the Python peers share. Each prints its figures as JSON, with times in seconds."""
import time
from collections.abc import Callable


def best(work: Callable[[], object], seconds: float = 1.0, least_runs: int = 1) -> float:
    """The shortest of as many runs as fit in the given time."""
    times = []
    end = time.perf_counter() + seconds
    while len(times) < least_runs or time.perf_counter() < end:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)
