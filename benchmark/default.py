"""Times `lensj map` as users type it, beside release 1, and compares the maps. See docs/speed.md.

Each argument chooses rows: a catalogue (50k, 400k, noiseless), a run (map, default, ks93, ss, reduced, halo), or both, as
in 400k:halo. With none, every row is run. Release 1 is built from the git history, unless RELEASE names its launcher.
"""

import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time

import numpy as np

import catalogues

RELEASE_1 = "465abb6"
LENSJ = shlex.split(os.environ.get("LENSJ", "./lensj"))
RUNS = {"default": "", "ks93": "--method ks93", "ss": "--method ss", "reduced": "--reduced", "halo": "--method halo",
        "map": "--noise 0"}
# The galaxies, their shape noise, and the runs.
CATALOGUES = {"50k": (50_000, 0.25, RUNS), "400k": (400_000, 0.25, RUNS), "noiseless": (50_000, 0, ["default"])}
SHORT_SECONDS = 8
EDGE_PIXELS = 3


def build_release(folder):
    archive = subprocess.run(["git", "archive", RELEASE_1], capture_output=True)
    if archive.returncode:
        sys.exit(f"Release 1 ({RELEASE_1}) is not in this checkout's history. Try: git fetch --unshallow")
    os.mkdir(folder)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return os.path.join(folder, "lensj")


def seconds(command):
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return time.perf_counter() - start


def median_seconds(commands):
    """Each command's time. Short ones run three times, in turn, since a shared machine's speed drifts."""
    times = [[seconds(command)] for command in commands]
    for _ in range(2):
        for command, taken in zip(commands, times):
            if taken[0] < SHORT_SECONDS:
                taken.append(seconds(command))
    return [statistics.median(taken) for taken in times]


def planes(path):
    """The images of a map's FITS file, by name."""
    images = {}
    with open(path, "rb") as file:
        while file.peek(1):
            cards = {}
            while "END" not in cards:
                block = file.read(2880).decode()
                cards |= {block[at:at + 8].strip(): block[at + 10:at + 80].split("/")[0].strip(" '")
                          for at in range(0, 2880, 80)}
            shape, depth = (int(cards["NAXIS2"]), int(cards["NAXIS1"])), abs(int(cards["BITPIX"])) // 8
            size = shape[0] * shape[1] * depth
            pixels = file.read(size + -size % 2880)[:size]
            images[cards.get("EXTNAME", "KAPPA")] = np.frombuffer(pixels, f">f{depth}").reshape(shape).astype(float)
    return images


def agreement(old, new):
    """How far κ moved, and the new rms of ERROR over the old: everywhere, and along the edges."""
    cells = [f"{100 * np.nanstd(new['KAPPA'] - old['KAPPA']) / np.nanstd(old['KAPPA']):.2f}%"]
    if "ERROR" not in old:
        return cells + [""]
    edge = np.ones(old["ERROR"].shape, bool)
    edge[EDGE_PIXELS:-EDGE_PIXELS, EDGE_PIXELS:-EDGE_PIXELS] = False
    ratios = (np.sqrt(np.nanmean(new["ERROR"][part] ** 2) / np.nanmean(old["ERROR"][part] ** 2)) for part in (..., edge))
    return cells + [", ".join(f"{ratio:.2f}" for ratio in ratios)]


def chosen_rows(words):
    rows = [(name, run) for name, (_, _, runs) in CATALOGUES.items() for run in runs]
    names = {row: {*row, ":".join(row)} for row in rows}
    if set(words) - set().union(*names.values()):
        sys.exit(__doc__)
    return [row for row in rows if not words or names[row] & set(words)]


def main(rows, folder):
    release = [os.environ.get("RELEASE") or build_release(os.path.join(folder, "release"))]
    for launcher in release, LENSJ:
        # A launcher's first run builds it.
        seconds([*launcher, "--version"])
    print("| Galaxies | Options | Release 1, s | Now, s | Times as fast | Change in κ | `ERROR` over release 1's: all, edges |")
    print("|---|---|---|---|---|---|---|")
    old, new = os.path.join(folder, "old.fits"), os.path.join(folder, "new.fits")
    for name, run in rows:
        count, noise, _ = CATALOGUES[name]
        catalogue = os.path.join(folder, name + ".csv")
        if not os.path.exists(catalogue):
            catalogues.write_csv(catalogue, count, noise)
        words = ["map", catalogue, *RUNS[run].split(), "--out"]
        before, now = median_seconds([[*release, *words, old], [*LENSJ, *words, new]])
        cells = [f"{count:,}" + ("" if noise else ", no noise"), f"`{RUNS[run]}`" if RUNS[run] else "none",
                 f"{before:.1f}", f"{now:.1f}", f"{before / now:.1f}", *agreement(planes(old), planes(new))]
        print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(chosen_rows(sys.argv[1:]), scratch)
