"""The build with parts absent, and as part of a user's project."""

import os
import shutil
import unittest
from pathlib import Path

from projects import ROOT, ProjectTest
from support import PIPES


class Building(ProjectTest):
    def repository(self):
        """A git URL of the sources as they are now, committed or not."""
        Path("source").mkdir()
        shutil.copy(ROOT / "CMakeLists.txt", "source")
        for folder in ("cmake", "examples", "host", "kernels"):
            shutil.copytree(ROOT / folder, Path("source", folder))
        git = ["git", "-C", "source", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
        self.shell(*git, "init", "--initial-branch", "main")
        self.shell(*git, "add", ".")
        self.shell(*git, "commit", "-m", "The sources")
        return Path("source").resolve().as_uri()

    def test_it_says_what_it_leaves_out(self):
        absent = ["-DWARPWEAVE_CUDA=OFF", "-DWARPWEAVE_MPI=OFF", "-DCMAKE_DISABLE_FIND_PACKAGE_Vulkan=ON"]
        said = self.shell("cmake", "-S", ROOT, "-B", "built", "-G", "Ninja", "-DWARPWEAVE_TESTS=OFF", *absent)
        for part in ("the CUDA back end", "mpirun support", "the viewer"):
            self.assertIn(f"warpweave: {part} is left out (", said)
        plan = self.shell("ninja", "-C", "built", "-t", "commands")
        self.assertIn("bin/warpweave ", plan)
        for word in ("nvcc", "libmpi", "libvulkan"):
            self.assertNotIn(word, plan)

    @unittest.skipUnless(shutil.which("git"), "needs git")
    def test_a_users_project_gets_the_library_alone_and_optimised(self):
        self.configure_consumer(f"-DWARPWEAVE_URL={self.repository()}")
        plan = self.shell("ninja", "-C", "built", "-t", "commands").splitlines()
        (solver,) = (command for command in plan if command.endswith("kernels/cpu/dispatch.cpp"))
        (own,) = (command for command in plan if command.endswith("consumer/main.cpp"))
        self.assertIn("-O3", solver)
        self.assertNotIn("-O3", own)
        self.assertNotIn("-Wall", own)
        self.assertNotIn("host_cli", "".join(plan))
        (link,) = (command for command in plan if " -o consumer " in command)
        self.assertEqual("libcudart_static" in link, "engine.cu" in "".join(plan))

    @unittest.skipUnless(
        os.environ.get("WARPWEAVE_SLOW_TESTS"), "builds the library again: set WARPWEAVE_SLOW_TESTS=1"
    )
    def test_fetch_content_builds(self):
        self.configure_consumer(f"-DWARPWEAVE_URL={self.repository()}")
        self.assert_consumer_works(PIPES)
