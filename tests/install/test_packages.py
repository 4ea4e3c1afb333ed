"""The three ways to install, each used from a folder that it was not made for."""

import os
import shutil
import unittest
from pathlib import Path

from projects import ROOT, ProjectTest

BUILD = Path(os.environ["WARPWEAVE_BUILD"])


class Packages(ProjectTest):
    def packed(self, generator, pattern):
        self.shell("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", Path.cwd())
        (package,) = Path().glob(pattern)
        return package

    def assert_usable(self, installed):
        prefix = Path(installed).rename("moved away").resolve()
        examples = prefix / "share/warpweave/examples"
        self.shell(prefix / "bin/warpweave", "run", examples / "samples.xml", "--count", 1, "-o", "demo")
        self.assertEqual(
            len(list(Path("demo").glob("*.png"))), (examples / "samples.xml").read_text().count(" name=")
        )
        self.assertEqual((prefix / "bin/warpweave-view").exists(), (BUILD / "bin/warpweave-view").exists())

        # The checkout is still there, so nothing may point to it.
        for file in [*prefix.rglob("*.cmake"), *prefix.rglob("*.so"), *prefix.glob("bin/*")]:
            text = file.read_text() if file.suffix == ".cmake" else self.shell("readelf", "-d", file)
            for folder in (ROOT, BUILD):
                self.assertNotIn(str(folder), text, file)

        self.configure_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")
        self.assert_consumer_works(examples / "tilesets/pipes.xml")
        return prefix

    def test_cmake_installs(self):
        self.shell("cmake", "--install", BUILD, "--prefix", "installed")
        prefix = self.assert_usable("installed")
        headers = sorted((prefix / "include/warpweave").iterdir())
        self.assertEqual([h.name for h in headers], sorted(os.listdir(ROOT / "host/include/warpweave")))
        self.shell("c++", "-std=c++20", "-fsyntax-only", "-w", "-I", prefix / "include", *headers)

    def test_the_tarball(self):
        package = self.packed("TGZ", "warpweave-*.tar.gz")
        shutil.unpack_archive(package)
        self.assert_usable(package.name.removesuffix(".tar.gz"))

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps") and shutil.which("file"), "needs dpkg-dev and file")
    def test_the_deb(self):
        package = self.packed("DEB", "warpweave_*.deb")
        self.assertIn("libtbb", self.shell("dpkg-deb", "--field", package, "Depends"))
        self.shell("dpkg-deb", "--extract", package, "root")
        self.assert_usable("root/usr")
