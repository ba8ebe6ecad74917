"""Times --around on a survey of 50 million rows in a heap of 256 MB, and prints the table of docs/surveys.md.

Usage: around.py [ROWS]. Needs numpy, astropy and pyarrow, and 2 GB of temporary space for each file in turn.
"""
import csv
import io
import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from astropy.io import fits

LENSJ = shlex.split(os.environ.get("LENSJ", str(Path(__file__).resolve().parent.parent / "lensj")))
ROWS = int(float(sys.argv[1])) if len(sys.argv) > 1 else 50_000_000
CHUNK = 1_000_000
DENSITY = 20  # galaxies a square arcminute
THETA_E, RESPONSE = 0.5, 0.7
ROW = np.dtype([("ra", "f8"), ("dec", "f8")] + [(name, "f4") for name in ("e_1", "e_2", "R11", "R22", "weight")]
               + [("flags", "i2")])


def chunks():
    """A square on the equator in the layout of DES Y3, in no order, with one isothermal lens at 150, 0."""
    random = np.random.default_rng(1)
    side = np.sqrt(ROWS / DENSITY)
    for start in range(0, ROWS, CHUNK):
        rows = np.empty(min(CHUNK, ROWS - start), ROW)
        west, north = side * (random.random((2, len(rows))) - 0.5)
        radius = np.hypot(west, north)
        shear = -THETA_E / (2 * np.maximum(radius, 1)) * ((west + 1j * north) / radius) ** 2
        noise = random.standard_normal((4, len(rows)), np.float32)
        rows["ra"], rows["dec"] = 150 - west / 60, north / 60
        rows["e_1"], rows["e_2"] = RESPONSE * shear.real + 0.2 * noise[0], RESPONSE * shear.imag + 0.2 * noise[1]
        rows["R11"], rows["R22"] = RESPONSE + 0.5 * noise[2:]
        rows["weight"] = 0.5 + random.random(len(rows), np.float32)
        rows["flags"] = random.random(len(rows), np.float32) < 0.05
        yield rows


def write_fits(path):
    header = fits.BinTableHDU(np.empty(0, ROW)).header
    header["NAXIS2"] = ROWS
    with open(path, "wb") as out:
        out.write((fits.PrimaryHDU().header.tostring() + header.tostring()).encode())
        for rows in chunks():
            rows.astype(ROW.newbyteorder(">")).tofile(out)
        out.write(bytes(-ROWS * ROW.itemsize % 2880))


def write_parquet(path):
    schema = pa.schema([(name, pa.from_numpy_dtype(ROW[name])) for name in ROW.names])
    with pq.ParquetWriter(path, schema) as out:
        for rows in chunks():
            out.write_table(pa.table({name: np.ascontiguousarray(rows[name]) for name in ROW.names}))


def main():
    subprocess.run(LENSJ + ["--version"], check=True, capture_output=True)
    print("| File | Rows | Size (MB) | Time (s) | CPU time (s) | Million rows a second | theta_e (true: 0.5) |")
    print("|---|---|---|---|---|---|---|")
    for name, write in ("FITS", write_fits), ("Parquet", write_parquet):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / f"survey.{name.lower()}"
            write(path)
            before, start = os.times(), time.perf_counter()
            run = subprocess.run(
                LENSJ + ["fit", str(path), "--around", "150,0,15", "--center", "150,0", "--from", "1.5", "--to", "14"],
                env={**os.environ, "JAVA_OPTS": "-Xmx256m"}, capture_output=True, text=True)
            seconds, after = time.perf_counter() - start, os.times()
            if run.returncode:
                sys.exit(run.stderr)
            cpu = after.children_user + after.children_system - before.children_user - before.children_system
            fit = next(csv.DictReader(io.StringIO(run.stdout)))
            print(f"| {name} | {ROWS:,} | {path.stat().st_size / 1e6:,.0f} | {seconds:.1f} | {cpu:.1f} "
                  f"| {ROWS / seconds / 1e6:.1f} | {float(fit['theta_e']):.2f} ± {float(fit['theta_e_err']):.2f} |",
                  flush=True)


main()
