"""Google Benchmark's JSON as rows, and the figures that are worked out from them."""

import statistics
from dataclasses import dataclass
from typing import Any

BASELINE, CUDA, ONE_THREAD = "baseline", "CUDA", "CPU, 1 thread"


@dataclass(frozen=True)
class Row:
    group: str
    workload: str
    hardware: str
    axis: int | None
    milliseconds: float
    cells_per_second: float
    kernel_milliseconds: float | None
    copy_milliseconds: float | None


def parse(results: dict[str, Any]) -> list[Row]:
    rows = []
    for entry in results["benchmarks"]:
        if entry.get("error_occurred"):
            continue
        group, workload, *rest = entry["name"].split("/")
        axes = dict(part.split(":") for part in rest if ":" in part)
        backend, threads = axes.pop("backend"), axes.pop("threads", "")
        cpu = ONE_THREAD if threads == "1" else f"CPU, {threads} threads"
        on_gpu = "kernel_seconds" in entry
        rows.append(
            Row(
                group,
                workload,
                {"baseline": BASELINE, "cuda": CUDA, "cpu": cpu}[backend],
                next(map(int, axes.values()), None),
                entry["real_time"],
                entry["cells_per_second"],
                1000 * entry["kernel_seconds"] if on_gpu else None,
                1000 * entry["copy_seconds"] if on_gpu else None,
            )
        )
    return rows


def speedup(rows: list[Row], faster: str, slower: str) -> tuple[float, int] | None:
    """The geometric mean of the throughput ratios, and over how many jobs: those that both solved."""
    rates = {(row.workload, row.hardware): row.cells_per_second for row in rows if row.group == "throughput"}
    ratios = [
        rate / rates[workload, slower]
        for (workload, hardware), rate in rates.items()
        if hardware == faster and rate > 0 and rates.get((workload, slower), 0) > 0
    ]
    return (statistics.geometric_mean(ratios), len(ratios)) if ratios else None


def overtaking_batch(rows: list[Row], workload: str) -> int | None:
    """The smallest batch from which the GPU stays ahead of the CPU at its best. None if it never does."""
    batches = [row for row in rows if row.group == "batch" and row.workload == workload]
    smallest = None
    for count in sorted({row.axis or 0 for row in batches}, reverse=True):
        rates = {row.hardware: row.cells_per_second for row in batches if row.axis == count}
        if rates.pop(CUDA, 0) <= max(rates.values(), default=0):
            break
        smallest = count
    return smallest
