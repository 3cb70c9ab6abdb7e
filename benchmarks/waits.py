"""The longest waits, against the released version: `python -m benchmarks.waits [ROW ...]`.

The rows are first, threshold, compare, read, notebook and sir. The notebook needs the path of
`collegemsg.csv.gz` in the variable TNBOOK_COLLEGEMSG. Only `first` counts the import and compilation.
"""

import compileall
import io
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
import pandas as pd

import tnbook as tn

from .timing import duration, print_head, print_row, same_mean

ROOT = Path(__file__).resolve().parents[1]
RELEASED, CHAPTER, VARIABLE = "2a0dd66", "book/practice/own-data.ipynb", "TNBOOK_COLLEGEMSG"


class Absent(Exception):
    """Something that a row needs is not at hand."""


@dataclass
class Wait:
    """`work` names a function of `wait_work` and its arguments. `check` raises unless two outcomes agree."""

    label: str
    work: tuple[str, ...]
    #: Without a check, only this version is timed.
    check: Callable[[Any, Any], str] | None
    repeats: int = 1


def equal(what: str) -> Callable[[Any, Any], str]:
    def check(ours: Any, released: Any) -> str:
        if ours != released:
            raise AssertionError(f"the two disagree on {what}: {ours} against {released}")
        return f"the same {what}"

    return check


def same_size(ours: list[int], released: list[int]) -> str:
    return f"mean size {same_mean(np.array(ours), np.array(released))}"


def same_digits(ours: float, released: float) -> str:
    if not math.isclose(ours, released, rel_tol=1e-5):
        raise AssertionError(f"the two disagree: {ours} against {released}")
    return f"{ours:.6g} and {released:.6g}"


def dataset(name: str) -> str:
    try:
        tn.datasets.load(name)
    except tn.datasets.DataUnavailable as error:
        raise Absent(f"the dataset {name} is absent: {' '.join(str(error).split())}") from None
    return name


def first(_: Path) -> Iterator[Wait]:
    label = f"Import, load `{dataset('high_school')}` and 1000 outbreaks, with nothing compiled"
    yield Wait(label, ("first",), same_size, 15)


def threshold(_: Path) -> Iterator[Wait]:
    yield Wait(f"`threshold` on `{dataset('high_school')}` at γ = 0.0001", ("threshold",), same_digits)


def compare(_: Path) -> Iterator[Wait]:
    # The two versions estimate the dynamic random graph's rate differently, so later draws differ too.
    check = equal("fitted models, best model and score of TCM 1")
    yield Wait("`fit.compare` on `workplace`", ("compare", dataset("workplace"), "5"), check)
    # The released version's time grows as slots × samples, and the whole would take it 35 times as long.
    sms = dataset("copenhagen_sms")
    yield Wait(f"`fit.compare` on two days of `{sms}`, with `samples=2`", ("compare", sms, "2", "2D"), check)
    yield Wait(f"`fit.compare` on all of `{sms}`", ("compare", sms, "5"), None)


def read(folder: Path) -> Iterator[Wait]:
    rng, rows, people = np.random.default_rng(1), 3_000_000, 5000
    labels, u = np.array([f"person_{k}" for k in range(people)], object), rng.integers(people, size=rows)
    v = (u + rng.integers(1, people, rows)) % people
    table = pd.DataFrame(
        {"u": labels[u], "v": labels[v], "time": 20 * np.sort(rng.integers(10**5, size=rows))}
    )
    table.to_csv(path := folder / "rows.csv", index=False)
    yield Wait("Reading three million rows with text labels", ("read", str(path)), equal("contacts"), 7)


def notebook(folder: Path) -> Iterator[Wait]:
    if not os.environ.get(VARIABLE):
        raise Absent(f"set {VARIABLE} to the path of collegemsg.csv.gz")
    if not (path := Path(os.environ[VARIABLE]).resolve()).is_file():
        raise Absent(f"{VARIABLE} names {path}, which is not a file")
    check, old = equal("numbers of people and contacts"), str(folder / "released" / CHAPTER)
    yield Wait("Each version's own-data notebook on `collegemsg`", ("notebook", CHAPTER, str(path)), check)
    yield Wait("The released notebook on both versions", ("notebook", old, str(path)), check)


def sir(_: Path) -> Iterator[Wait]:
    for name in ("high_school", "primary_school"):
        yield Wait(f"10,000 SIR outbreaks on `{name}`, one thread", ("sir", dataset(name)), same_size, 15)


ROWS = {row.__name__: row for row in (first, threshold, compare, read, notebook, sir)}


def unpack(folder: Path) -> None:
    """Put both versions in `folder`, each as a fresh install leaves it: with bytecode, and nothing else."""
    if not find_spec("pooch"):
        raise Absent("the released version imports pooch, which `python tasks.py bench` installs")
    try:
        command = ["git", "archive", "--format=zip", RELEASED, "tnbook", CHAPTER]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        raise Absent(
            f"git cannot give the released version, commit {RELEASED}; this needs git and a clone with its "
            "history (in a shallow one, run `git fetch --unshallow`)"
        ) from None
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder / "released")
    shutil.copytree(ROOT / "tnbook", folder / "ours/tnbook", ignore=shutil.ignore_patterns("__pycache__"))
    (folder / "ours" / CHAPTER).parent.mkdir(parents=True)
    shutil.copy(ROOT / CHAPTER, folder / "ours" / CHAPTER)
    compileall.compile_dir(folder, quiet=1)


@cache
def measure(tree: Path, work: tuple[str, ...], turn: int) -> dict[str, Any]:
    """Do the work in a new process, with the version in `tree`. Rows that ask for the same share it."""
    compiled = tree / (f"compiled-{turn}" if work == ("first",) else "compiled")
    output = subprocess.check_output(
        [sys.executable, Path(__file__).with_name("wait_work.py"), *work],
        cwd=tree,
        env={**os.environ, "NUMBA_CACHE_DIR": str(compiled), "TQDM_DISABLE": "1", "PYTHONUTF8": "1"},
        encoding="utf-8",
    )
    return json.loads(output.splitlines()[-1])


def race(wait: Wait, folder: Path) -> None:
    """Time the two versions in turn, so that both meet the same load on the machine."""
    ours, released = folder / "ours", folder / "released"
    if wait.check is None:
        return print_row(wait.label, "not run", duration(measure(ours, wait.work, 0)["wall"]), "", "", "")
    work = tuple(str(released / CHAPTER) if word == CHAPTER else word for word in wait.work)
    turns = [(measure(released, work, k), measure(ours, wait.work, k)) for k in range(wait.repeats)]
    agreement = wait.check(turns[0][1]["outcome"], turns[0][0]["outcome"])
    times = (duration(median(run["wall"] for run in side)) for side in zip(*turns, strict=True))
    ratios = (f"{median(old[key] / new[key] for old, new in turns):.2f}" for key in ("wall", "cpu"))
    return print_row(wait.label, *times, *ratios, agreement)


def report(names: Sequence[str] = ()) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        try:
            unpack(folder)
        except Absent as reason:
            print(f"\nThe waits are skipped: {reason}.")
            return
        print_head("Wait", "Released", "This version", "Times faster", "By processor time", "Agreement")
        for name in names or ROWS:
            try:
                for wait in ROWS[name](folder):
                    race(wait, folder)
            except Absent as reason:
                print_row(f"`{name}`", "", "", "", "", f"skipped: {reason}")


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(ROWS):
        sys.exit(f"there is no row {unknown.pop()!r}; choose from {', '.join(ROWS)}")
    report(sys.argv[1:])
