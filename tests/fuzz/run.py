"""Fuzzes each reader for a while, from its files in tests/fuzz/cases. Exits with 1 if one found a fault."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CASES = Path(__file__).resolve().with_name("cases")


def survives(reader, options):
    corpus = options.output / reader / "corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    log = corpus.with_name("log.txt")
    flags = [f"-max_total_time={options.seconds}", f"-artifact_prefix={corpus.parent}/", "-timeout=30"]
    flags += ["-rss_limit_mb=4096", "-print_final_stats=1"]
    # Outputs are synced, which is slow on a disk.
    with tempfile.TemporaryDirectory(dir="/dev/shm") as scratch, log.open("w") as stream:
        # Most of a run would go on recording where memory was allocated.
        quick = {"ASAN_OPTIONS": "malloc_context_size=2"}
        environment = {**quick, **os.environ, "WARPWEAVE_READER": reader, "TMPDIR": scratch}
        command = [options.fuzzer, *flags, corpus, CASES / reader]
        code = subprocess.run(command, env=environment, stderr=stream, check=False).returncode
    runs = re.findall(r"number_of_executed_units: (\d+)", log.read_text(errors="replace")) or ["no"]
    print(f"{reader}: {runs[-1]} runs, " + (f"FAULT: see {log}" if code else "no fault"), flush=True)
    return code == 0


def main():
    readers = sorted(folder.name for folder in CASES.iterdir())
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fuzzer", type=lambda name: Path(name).resolve(), required=True)
    parser.add_argument("--output", type=lambda name: Path(name).resolve(), required=True, help="kept for later")
    parser.add_argument("--seconds", type=int, default=60, help="for each reader")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="readers at once")
    parser.add_argument("readers", nargs="*", help="of: " + ", ".join(readers))
    options = parser.parse_args()
    if unknown := set(options.readers) - set(readers):
        parser.error("no such reader: " + ", ".join(unknown))
    with ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(lambda reader: survives(reader, options), options.readers or readers))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
