"""Runs clang-tidy on all cores, and skips a file that has passed before with the same content."""

import argparse
import hashlib
import json
import os
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOFTGPU = ROOT / "tests" / "softgpu"


def built_flags(build: Path) -> dict[Path, list[str]]:
    """Each compiled file's flags that bear on how it is read."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[Path(entry["file"])] = [
            word
            for before, word in zip(words, words[1:])
            if word.startswith(("-D", "-I", "-isystem", "-std")) or before == "-isystem"
        ]
    return flags


def flags_of(file: Path, built: dict[Path, list[str]]) -> list[str] | None:
    """A file that this build leaves out borrows a neighbour's flags. None if it cannot be read here."""
    if SOFTGPU in file.parents:
        nvcc = shutil.which("nvcc") or "/usr/local/cuda/bin/nvcc"
        include = Path(nvcc).resolve().parent.parent / "include"
        return ["-std=c++20", "-isystem", str(include)] if include.is_dir() else None
    for folder in [file, *file.parents]:
        for other, flags in built.items():
            if other.suffix == ".cpp" and folder in [other, *other.parents]:
                return flags
    return None


def fingerprint(file: Path, flags: list[str], version: str) -> str:
    """Covers the tool, its settings, the flags, and the file with all that it includes."""
    rule = subprocess.run(["g++", "-M", *flags, str(file)], capture_output=True, text=True, check=False).stdout
    included = [Path(name) for name in shlex.split(rule.replace("\\\n", " "))[1:]]
    settings = [folder / ".clang-tidy" for folder in file.parents if folder.is_relative_to(ROOT)]
    digest = hashlib.sha256(repr([version, file, flags]).replace(str(ROOT), "").encode())
    for path in [file, *included, *settings]:
        digest.update(path.read_bytes() if path.is_file() else b"-")
    return digest.hexdigest()


def passes(file: Path, flags: list[str] | None, cache: Path, version: str) -> bool:
    if flags is None:
        print(f"{file.relative_to(ROOT)}: skipped, as the CUDA toolkit is not here", flush=True)
        return True
    mark = cache / fingerprint(file, flags, version)
    if mark.exists():
        return True
    command = ["clang-tidy", "--quiet", str(file), "--", *flags]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
        return False
    mark.touch()
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="holds compile_commands.json")
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("files", type=Path, nargs="+")
    options = parser.parse_args()

    options.cache.mkdir(parents=True, exist_ok=True)
    built = built_flags(options.build)
    version = subprocess.run(["clang-tidy", "--version"], capture_output=True, text=True, check=True).stdout
    files = [file.resolve() for file in options.files]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda file: passes(file, flags_of(file, built), options.cache, version), files))
    print(f"clang-tidy found faults in {results.count(False)} of {len(files)} files")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
