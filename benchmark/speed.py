"""Runs the JMH benchmarks and the command line beside the baselines, and prints the ratios. See benchmark/run."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time

import baselines
import catalogues

SIZES = [128, 256, 512, 1024, 2048]
# The kernel grows as N³, so its largest size would take most of the run.
LARGEST = {"ks93": 2048, "ss": 2048, "fourier": 2048, "mp": 2048, "ml": 2048, "kernel": 1024, "halo": 512}
# As ./lensj starts Java.
JAVA = ["-XX:+UseParallelGC", "-XX:MaxRAMPercentage=75"]


def jmh(name, size, data="full", variant="mp", warmups=3, repeats=5):
    """The median of JMH's one-second iterations, in milliseconds a call."""
    with tempfile.TemporaryDirectory() as folder:
        result = os.path.join(folder, "result.json")
        subprocess.run(["java", "org.openjdk.jmh.Main", f"Speed.{name}$", "-bm", "avgt", "-tu", "ms", "-f", "1",
                        "-wi", str(warmups), "-w", "1", "-i", str(repeats), "-r", "1", "-foe", "true",
                        "-p", f"size={size}", "-p", f"data={data}", "-p", f"variant={variant}",
                        "-jvmArgs", " ".join(JAVA), "-rf", "json", "-rff", result],
                       check=True, stdout=subprocess.DEVNULL)
        with open(result) as file:
            return statistics.median(json.load(file)[0]["primaryMetric"]["rawData"][0])


def lensj(*words, heap=None, repeats=5):
    """The median time of a whole command, in milliseconds."""
    environment = os.environ | ({"JAVA_OPTS": f"-Xmx{heap}"} if heap else {})
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run(["./lensj", *words], env=environment, capture_output=True, text=True)
        times.append(1e3 * (time.perf_counter() - start))
        if done.returncode:
            sys.exit(done.stderr)
    return statistics.median(times)


def beside_pair(size, work):
    """The work's time, and P from just before and after it, since a shared machine's speed drifts."""
    before, ours, after = baselines.fft_pair(size), work(), baselines.fft_pair(size)
    return ours, (before + after) / 2


def peak_memory(method, size):
    return int(subprocess.check_output(["java", "-XX:+UseSerialGC", "-XX:MaxRAMPercentage=75", "-XX:-UseTLAB",
                                        "-XX:MarkSweepDeadRatio=0",
                                        "org.lensj.benchmark.PeakMemory", method, str(size)]))


def heading(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def short(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def targets(folder):
    heading("Periodic KS93, E and B", "P, ms", "LensJ, ms", "LensJ / P", "NumPy / LensJ", "lenspack / LensJ")
    for size in SIZES:
        ours, pair = beside_pair(size, lambda: jmh("periodic", size))
        peer = baselines.lenspack_ks93(size)
        row(f"{size}²", short(pair), short(ours), f"{ours / pair:.2f}",
            f"{baselines.numpy_ks93(size) / ours:.1f}", f"{peer / ours:.1f}" if peer else "not installed")

    def report(name, work):
        ours, pair = beside_pair(256, work)
        row(name, short(ours), short(ours / pair))

    heading("Work", "ms", "P of 256²")
    report("One more noise draw of ss, 256²",
           lambda: (jmh("draws", 256, variant=400) - jmh("draws", 256, variant=100)) / 300)
    report("Maximum probability, masked, 256²", lambda: jmh("map", 256, "masked"))
    table, out = (os.path.join(folder, name) for name in ("galaxies.fits", "out.fits"))
    report("Start-up: lensj --version", lambda: lensj("--version"))
    for count in 500_000, 5_000_000:
        catalogues.write_fits_table(table, count)
        report(f"lensj bin, {count:,} FITS rows, --size 512, 96 MB heap",
               lambda: lensj("bin", table, "--size", "512", "--out", out, heap="96m", repeats=3))


def scale():
    heading("Masked stack: P (peak MB)", *(f"{size}²" for size in SIZES))
    row("P, ms", *(short(baselines.fft_pair(size)) for size in SIZES))

    def cell(name, size, method="mp"):
        slow = size >= 1024
        return short(jmh(name, size, "masked", method, 1 if slow else 2, 1 if slow else 2) / baselines.fft_pair(size))

    for method, largest in LARGEST.items():
        row(method, *(f"{cell('map', size, method)} ({peak_memory(method, size)})" if size <= largest else ""
                      for size in SIZES))
    for name in "aperture", "filter":
        row(name, *(cell(name, size) for size in SIZES))
    counts = [10_000, 100_000, 1_000_000]
    heading("Galaxies on 128²: ms", *(f"{count:,}" for count in counts))
    for name, variant in ("binning", "binning"), ("aperture", "aperture"), ("map", "sum-ks93"), ("map", "sum-kernel"):
        row(variant, *(short(jmh(name, count, "catalogue", variant, 2, 2)) for count in counts))


if __name__ == "__main__":
    print(f"{baselines.CORES} cores. P is one forward and one inverse complex FFT by SciPy {baselines.scipy.__version__}.")
    if sys.argv[1] == "scale":
        scale()
    else:
        with tempfile.TemporaryDirectory() as scratch:
            targets(scratch)
