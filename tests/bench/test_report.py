"""The benchmarks' report, from made-up results."""

import importlib.util
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))

from results import BASELINE, ONE_THREAD, overtaking_batch, parse, speedup  # noqa: E402


def entry(name, rate):
    times = {"kernel_seconds": 0.5, "copy_seconds": 0.25} if "cuda" in name else {}
    return {"name": name + "/manual_time", "real_time": 1.0, "cells_per_second": rate, **times}


def results(gpu_rates=()):
    entries = [{"name": "propagation/9-none/backend:cpu/threads:1/manual_time", "error_occurred": True}]
    for job, ours, baseline in [("0-a", 8e6, 4e6), ("1-<b>", 8e6, 1e6), ("2-c", 8e6, 0)]:
        entries.append(entry(f"throughput/{job}/backend:cpu/threads:1", ours))
        entries.append(entry(f"throughput/{job}/backend:baseline/threads:1", baseline))
    for count in (1, 4, 16, 64):
        entries.append(entry(f"batch/0-a/backend:cpu/threads:1/count:{count}", 1e6))
        entries.append(entry(f"batch/0-a/backend:cpu/threads:8/count:{count}", 5e6))
    for count, rate in zip((1, 4, 16, 64), gpu_rates):
        entries.append(entry(f"batch/0-a/backend:cuda/count:{count}", rate))
    return {"context": {"cpu": "some CPU", "gpu": "some GPU", "date": "today"}, "benchmarks": entries}


class Figures(unittest.TestCase):
    def test_the_mean_is_over_the_jobs_that_both_solved(self):
        mean, jobs = speedup(parse(results()), ONE_THREAD, BASELINE)
        self.assertAlmostEqual(mean, 4)
        self.assertEqual(jobs, 2)

    def test_the_gpu_overtakes_where_it_stays_ahead_of_all_threads(self):
        self.assertEqual(overtaking_batch(parse(results([6e6, 2e6, 6e6, 9e6])), "0-a"), 16)
        self.assertIsNone(overtaking_batch(parse(results([2e6, 2e6, 6e6, 4e6])), "0-a"))
        self.assertIsNone(overtaking_batch(parse(results()), "0-a"))


@unittest.skipUnless(importlib.util.find_spec("matplotlib"), "needs python3-matplotlib")
class Page(unittest.TestCase):
    def page(self, measured):
        from report import write_report

        with tempfile.TemporaryDirectory() as folder:
            text = write_report(measured, {}, Path(folder)).read_text()
            self.assertTrue(Path(folder, "batch.png").read_bytes().startswith(b"\x89PNG"))
        return text

    def test_with_a_gpu_it_gives_the_batch_size_and_the_copies(self):
        page = self.page(results([1e6, 2e6, 6e6, 9e6]))
        self.assertIn("overtakes the CPU from a batch of 16", page)
        self.assertIn("<td>500</td><td>250</td>", page)

    def test_without_one_it_has_no_cuda_figure_and_names_stay_text(self):
        page = self.page(results())
        self.assertNotIn("CUDA", page)
        self.assertIn("1-&lt;b&gt;", page)
        self.assertIn("no map", page)
