"""Gives the C++ tests that need a display one of their own."""

import os
import subprocess

from desktop import ViewerTest


class OnADisplay(ViewerTest):
    def test_they_pass(self):
        command = [os.environ["WARPWEAVE_VIEWER_TEST"], "--gtest_filter=OnADisplay.*"]
        result = subprocess.run(
            command, env=self.screen().environment, capture_output=True, text=True, check=False
        )
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        self.assertIn("[  PASSED  ] 2 tests", result.stdout)
