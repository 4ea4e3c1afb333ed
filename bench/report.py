"""Writes the benchmarks' results as one HTML page with charts."""

from html import escape
from pathlib import Path
from typing import Any

from counts import Counts
from matplotlib.figure import Figure
from results import BASELINE, CUDA, ONE_THREAD, Row, overtaking_batch, parse, speedup

# Each group's heading, what it measures, and its axis if it has one.
GROUPS = {
    "throughput": ("Batch throughput", "Each job at its own size, with failed attempts charged.", ""),
    "latency": ("One map's latency", "A new solver makes one map; building its tables is included.", ""),
    "batch": ("Batch size", "Maps of 24 x 24.", "maps in the batch"),
    "large": ("Large maps", "One map, without wrap.", "side of the map"),
    "stroke": ("Editing", "A stroke of 16 x 16 on a finished map, and its filling.", "side of the map"),
    "tiles": ("Tile count", "Tiles with random edge labels, on maps of 16 x 16.", "tiles"),
    "cubic": ("3D", "Pipes in space, 10 layers deep.", "side of the map"),
    "propagation": ("Propagation", "A hole in a solved map is brought to its fixpoint from its border.", ""),
    "reduction": ("Least-entropy reduction", "The keys of a window are taken in rising order.", "side"),
}
STYLE = """body { font: 15px/1.5 sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse } td, th { padding: .15em .8em; text-align: right }
td:first-child, th:first-child { text-align: left } tr:nth-child(even) { background: #f2f2f2 }
img { max-width: 100% }"""


def distinct(values: list[str]) -> list[str]:
    return list(dict.fromkeys(values))


def table(header: list[str], lines: list[list[str]]) -> str:
    def line(cells: list[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    return "<table>" + line(header, "th") + "\n".join(line(cells, "td") for cells in lines) + "</table>"


def value_of(row: Row) -> float:
    return row.milliseconds if row.group == "latency" else row.cells_per_second / 1e6


def unit_of(group: str) -> str:
    return "milliseconds" if group == "latency" else "million cells a second"


def colour_of(hardware: str) -> str:
    return {BASELINE: "#999999", ONE_THREAD: "#4c9be8", CUDA: "#5aa02c"}.get(hardware, "#17457a")


def draw(rows: list[Row], axis: str, path: Path) -> None:
    """Lines along the axis, a panel for each workload; or with no axis, a row of dots for each workload."""
    workloads = distinct([row.workload for row in rows])
    unit = unit_of(rows[0].group)
    figure = Figure(figsize=(9, 3.6 if axis else 1.4 + 0.25 * len(workloads)))
    panels = figure.subplots(1, len(workloads) if axis else 1, squeeze=False)[0]
    for hardware in distinct([row.hardware for row in rows]):
        shown = [row for row in rows if row.hardware == hardware and value_of(row) > 0]
        style: dict[str, Any] = {"marker": "o", "label": hardware, "color": colour_of(hardware)}
        if not axis:
            places = [workloads.index(row.workload) for row in shown]
            panels[0].semilogx([value_of(row) for row in shown], places, linestyle="", **style)
            continue
        for panel, workload in zip(panels, workloads):
            own = [row for row in shown if row.workload == workload]
            panel.loglog([row.axis for row in own], [value_of(row) for row in own], **style)
            ticks = sorted({row.axis for row in rows if row.workload == workload and row.axis})
            panel.set_xticks(ticks, [str(tick) for tick in ticks])
            panel.set_xticks([], minor=True)
            panel.set(xlabel=axis, ylabel=unit, title=workload.replace("$", r"\$"))
    if not axis:
        panels[0].set_yticks(range(len(workloads)), [name.replace("$", r"\$") for name in workloads])
        panels[0].set(xlabel=unit, ylim=(len(workloads) - 0.5, -0.5))
    for panel in panels:
        panel.grid(alpha=0.3, which="both")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="upper center", ncol=4, frameon=False)
    figure.tight_layout(rect=(0, 0, 1, 1 - 0.3 / figure.get_figheight()))
    figure.savefig(path, dpi=110)


def figures(rows: list[Row]) -> str:
    columns = distinct([row.hardware for row in rows])
    lines: dict[str, dict[str, str]] = {}
    for row in rows:
        cells = lines.setdefault(row.workload + (f", {row.axis}" if row.axis else ""), {})
        cells[row.hardware] = f"{value_of(row):.3g}" if row.cells_per_second > 0 else "no map"
        if row.kernel_milliseconds is not None:
            cells["kernels, ms"] = f"{row.kernel_milliseconds:.3g}"
            cells["copies, ms"] = f"{row.copy_milliseconds:.3g}"
    columns += ["kernels, ms", "copies, ms"] if CUDA in columns else []
    body = [[name, *(cells.get(column, "") for column in columns)] for name, cells in lines.items()]
    return table([unit_of(rows[0].group), *columns], body)


def findings(rows: list[Row]) -> list[str]:
    all_threads = next((row.hardware for row in rows if row.hardware.endswith("threads")), ONE_THREAD)
    found = []
    for faster, slower in [(ONE_THREAD, BASELINE), (all_threads, ONE_THREAD), (CUDA, all_threads)]:
        if faster != slower and (mean := speedup(rows, faster, slower)):
            found.append(f"{faster} against {slower}: {mean[0]:.2f} times (geometric mean of {mean[1]} jobs).")
    for workload in distinct([row.workload for row in rows if row.group == "batch" and row.hardware == CUDA]):
        count = overtaking_batch(rows, workload)
        verdict = f"overtakes the CPU from a batch of {count}" if count else "does not overtake the CPU"
        found.append(f"On {workload}, the GPU {verdict}.")
    return found


def write_report(results: dict[str, Any], counts: Counts, folder: Path) -> Path:
    rows, context = parse(results), results["context"]
    facts = [f"CPU: {context['cpu']}", f"GPU: {context['gpu']}", f"Date: {context['date']}", *findings(rows)]
    parts = [f"<!doctype html><meta charset=utf-8><title>warpweave benchmarks</title><style>{STYLE}</style>"]
    parts += ["<h1>warpweave benchmarks</h1><ul>", *(f"<li>{escape(fact)}</li>" for fact in facts), "</ul>"]
    for group, (heading, meaning, axis) in GROUPS.items():
        if own := [row for row in rows if row.group == group]:
            draw(own, axis, folder / f"{group}.png")
            parts += [f"<h2>{heading}</h2><p>{meaning}</p><img src={group}.png alt=''>", figures(own)]
    if counts:
        parts.append("<h2>CUDA instructions</h2><p>Counted by softgpu. These are not times.</p>")
        lines = [[job, "no map" if count is None else f"{count:.0f}"] for job, count in counts.items()]
        parts.append(table(["job", "warp instructions a cell"], lines))
    path = folder / "report.html"
    path.write_text("\n".join(parts), encoding="utf-8")
    return path
