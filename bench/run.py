"""Runs the benchmarks, and writes their results as JSON and as a report with charts."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from counts import count_instructions
from report import write_report

EXAMPLES = Path(__file__).resolve().parent.parent / "examples" / "samples.xml"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--jobs", type=Path, default=EXAMPLES, help="a job list (default: the bundled examples)")
    parser.add_argument("--filter", default=".", help="runs only the cases whose name matches this expression")
    parser.add_argument("--quick", action="store_true", help="small sizes and short runs")
    parser.add_argument("--output", type=Path, required=True, help="the folder to write to (default: out/bench)")
    parser.add_argument("--bin", type=Path, required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()

    options.output.mkdir(parents=True, exist_ok=True)
    results = options.output / "results.json"
    command = [
        str(options.bin / "warpweave-bench"),
        f"--jobs={options.jobs}",
        f"--benchmark_filter={options.filter}",
        f"--benchmark_min_time={0.05 if options.quick else 0.3}",
        f"--benchmark_out={results}",
        *(["--quick"] if options.quick else []),
    ]
    if subprocess.run(command, check=False).returncode != 0:
        return 1
    if results.stat().st_size == 0:
        print(f"no case matches {options.filter}", file=sys.stderr)
        return 2

    measured = json.loads(results.read_text())
    names = {row["name"].split("/")[1] for row in measured["benchmarks"] if row["name"].startswith("throughput/")}
    counts = count_instructions(options.bin / "warpweave-shared-runtime", options.jobs, names)
    (options.output / "counts.json").write_text(json.dumps(counts, indent=1))
    print(f"The report is {write_report(measured, counts, options.output)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
