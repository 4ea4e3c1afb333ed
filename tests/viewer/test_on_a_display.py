"""Gives the C++ tests that need Vulkan a display of their own."""

import os
import subprocess

from desktop import ViewerTest


class OnADisplay(ViewerTest):
    def test_they_pass(self):
        command = [os.environ["WARPWEAVE_VIEWER_TEST"], "--gtest_filter=OnADisplay.*:WithVulkan.*"]
        result = subprocess.run(
            command, env=self.screen().environment, capture_output=True, text=True, check=False
        )
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        self.assertIn("6 tests from 2 test suites ran", result.stdout)
