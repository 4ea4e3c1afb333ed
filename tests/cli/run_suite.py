"""Runs one module of tests for CTest, which takes exit code 77 to mean that all of them were skipped."""

import sys
import unittest

result = unittest.main(module=None, verbosity=2, exit=False).result
if not result.wasSuccessful() or result.testsRun == 0:
    sys.exit(1)
sys.exit(77 if len(result.skipped) == result.testsRun else 0)
