"""Runs clang-tidy on all cores, and skips a file that has passed before with the same content."""

import argparse
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOFTGPU = ROOT / "tests" / "softgpu"
MOST_JOINED = 12

Flags = dict[Path, list[str]]
# For each file, the name in the cache that says it has passed.
Marks = dict[Path, Path]


def built_flags(build: Path) -> Flags:
    """Each compiled file's flags that bear on how it is read."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        file = Path(entry["file"])
        joined = re.findall(r'#include "(.*)"', file.read_text()) if file.parent.name == "Unity" else [file]
        for part in joined:
            flags[Path(part)] = [
                word
                for before, word in zip(words, words[1:])
                if word.startswith(("-D", "-I", "-isystem", "-std")) or before == "-isystem"
            ]
    return flags


def flags_of(file: Path, built: Flags) -> list[str] | None:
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


def settings_of(file: Path) -> list[Path]:
    candidates = [folder / ".clang-tidy" for folder in file.parents if folder.is_relative_to(ROOT)]
    return [path for path in candidates if path.is_file()]


def fingerprint(file: Path, flags: list[str], version: str) -> str:
    """Covers the tool, its settings, the flags, and the file with all that it includes."""
    rule = subprocess.run(["g++", "-M", *flags, str(file)], capture_output=True, text=True, check=False).stdout
    included = [Path(name) for name in shlex.split(rule.replace("\\\n", " "))[1:]]
    digest = hashlib.sha256(repr([version, file, flags]).replace(str(ROOT), "").encode())
    for path in [file, *included, *settings_of(file)]:
        digest.update(path.read_bytes() if path.is_file() else b"-")
    return digest.hexdigest()


def tidy(file: Path, flags: list[str], *options: str) -> subprocess.CompletedProcess[str]:
    command = ["clang-tidy", "--quiet", *options, str(file), "--", *flags]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def suspects(files: list[Path], flags: list[str]) -> list[Path]:
    """Checks files of one folder as one, since most of a file's time goes on the headers that they share.
    Returns those that may have a fault, or may only clash with another."""
    with tempfile.TemporaryDirectory() as mirror:
        joined = Path(mirror, files[0].relative_to(ROOT))
        joined.parent.mkdir(parents=True, exist_ok=True)
        for settings in settings_of(files[0]):
            shutil.copy(settings, Path(mirror, settings.relative_to(ROOT)))
        texts = [file.read_text() for file in files]
        joined.write_text("".join(texts))
        result = tidy(joined, [*flags, f"-I{files[0].parent}"], "--checks=-readability-duplicate-include")
    if result.returncode == 0:
        return []
    places = re.findall(r"^(.*?)(?::(\d+):\d+: )?error: ", result.stdout, re.MULTILINE)
    if not places or "clang-diagnostic-error" in result.stdout or any(path != str(joined) for path, _ in places):
        return files
    file_of_line = [file for file, text in zip(files, texts) for _ in range(text.count("\n"))]
    return sorted({file_of_line[int(line) - 1] for _, line in places})


def faulty(marks: Marks, flags: list[str]) -> int:
    """Leaves the mark of each file that passes, and counts the others."""
    doubted = suspects(list(marks), flags) if len(marks) > 1 else list(marks)
    faults = 0
    for file, mark in marks.items():
        if file in doubted and (result := tidy(file, flags)).returncode != 0:
            print(result.stdout or result.stderr, flush=True)
            faults += 1
        else:
            mark.touch()
    return faults


def grouped(marks: Marks, flags: Flags, built: Flags) -> list[Marks]:
    """Files of one folder that have the same flags."""
    groups: dict[tuple[object, ...], list[Marks]] = {}
    for file, mark in marks.items():
        # A file that the build leaves out stands in for one that is in it, and Highway's includes itself.
        alone = (file not in built and SOFTGPU not in file.parents) or "foreach_target.h" in file.read_text()
        alike = groups.setdefault((file if alone else file.parent, *flags[file]), [])
        if not alike or len(alike[-1]) == MOST_JOINED:
            alike.append({})
        alike[-1][file] = mark
    return [group for alike in groups.values() for group in alike]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="holds compile_commands.json")
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("files", type=Path, nargs="+")
    options = parser.parse_args()

    options.cache.mkdir(parents=True, exist_ok=True)
    built = built_flags(options.build)
    version = subprocess.run(["clang-tidy", "--version"], capture_output=True, text=True, check=True).stdout
    flags = {}
    for file in map(Path.resolve, options.files):
        if (found := flags_of(file, built)) is None:
            print(f"{file.relative_to(ROOT)}: skipped, as the CUDA toolkit is not here")
        else:
            flags[file] = found
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        marks = zip(flags, pool.map(lambda file: options.cache / fingerprint(file, flags[file], version), flags))
        work = grouped({file: mark for file, mark in marks if not mark.exists()}, flags, built)
        faults = sum(pool.map(lambda group: faulty(group, flags[next(iter(group))]), work))
    print(f"clang-tidy found faults in {faults} of {len(options.files)} files")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
