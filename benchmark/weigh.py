"""Prints the timing table of docs/weighing.md: Abell 1703 weighed by LensJ, and by CLMM with emcee.

Its argument is the catalogue of Oguri et al. 2012, which is otherwise looked for in ../shared/data.
LensJ is timed as users type it. CLMM is timed from the galaxies in memory, with its imports left out.
"""

import csv
import os
import re
import shlex
import statistics
import subprocess
import sys
import time
from pathlib import Path

import clmm
import emcee
import numpy as np

ZL, ZS = 0.277, 1.0
RA, DEC = 198.771833, 51.817389
WANTED = 330
WALKERS, BURN_IN, STEPS = 16, 100, 50


def lensj(catalogue):
    command = shlex.split(os.environ.get("LENSJ", "./lensj")) + ["weigh", catalogue, "--zl", str(ZL), "--zs", str(ZS)]
    seconds = []
    for _ in range(4):
        start = time.perf_counter()
        run = subprocess.run(command, capture_output=True, text=True, check=True)
        seconds.append(time.perf_counter() - start)
    halo = next(csv.DictReader(run.stdout.splitlines()))
    samples = int(re.search(r"(\d+) independent samples", run.stderr)[1])
    masses = [float(halo[name]) for name in ("m200_lo", "m200", "m200_hi")]
    # The first run may have had to build the jar.
    return statistics.median(seconds[1:]), samples, masses, float(halo["c200"])


def clmm_with_emcee(catalogue):
    ra, dec, g1, g2, weight = np.loadtxt(catalogue, unpack=True)
    start = time.perf_counter()
    cosmology = clmm.Cosmology(H0=70, Omega_dm0=0.252, Omega_b0=0.048)
    angle, tangential, _ = clmm.compute_tangential_and_cross_components(
        RA, DEC, ra, dec, g1, g2, coordinate_system="euclidean")
    megaparsecs = cosmology.rad2mpc(angle, ZL)
    ring = np.digitize(megaparsecs, np.geomspace(0.25, 4, 11))

    def ring_sums(values):
        return np.bincount(ring, weight * values)[1:11]

    total = ring_sums(1)
    radius, shear = ring_sums(megaparsecs) / total, ring_sums(tangential) / total
    error = np.sqrt(ring_sums(weight * tangential**2)) / total
    halo = clmm.Modeling(massdef="critical", delta_mdef=200, halo_profile_model="nfw")
    halo.set_cosmo(cosmology)

    def log_posterior(parameters):
        log_mass, concentration = parameters
        if not (13 < log_mass < 16 and 1 < concentration < 20):
            return -np.inf
        halo.set_mass(10**log_mass)
        halo.set_concentration(concentration)
        return -0.5 * np.sum(((halo.eval_reduced_tangential_shear(radius, ZL, ZS) - shear) / error) ** 2)

    np.random.seed(1)
    sampler = emcee.EnsembleSampler(WALKERS, 2, log_posterior)
    state = sampler.run_mcmc(np.random.normal([15.1, 5], [0.05, 0.5], (WALKERS, 2)), BURN_IN + 4 * STEPS)
    while True:
        chain = sampler.get_chain(discard=BURN_IN)
        samples = int(WALKERS * len(chain) / emcee.autocorr.integrated_time(chain, tol=0).max())
        if samples >= WANTED:
            break
        state = sampler.run_mcmc(state, STEPS)
    masses = 10 ** np.percentile(chain[..., 0], [16, 50, 84])
    return time.perf_counter() - start, samples, masses, np.median(chain[..., 1])


def main():
    catalogue = sys.argv[1] if len(sys.argv) > 1 else "../shared/data/a1703_oguri2012_subaru.dat"
    if not Path(catalogue).exists():
        sys.exit(f"{catalogue} is absent. Name the catalogue of Abell 1703 from github.com/oguri/wlcluster_tutorial.")
    print("| Abell 1703 | Seconds | Independent samples | M200, 1e14 M☉ | c200 |\n|---|---|---|---|---|")
    for name, weigh in ("`lensj weigh`, start-up included", lensj), ("CLMM with emcee", clmm_with_emcee):
        seconds, samples, masses, concentration = weigh(catalogue)
        low, mass, high = (value / 1e14 for value in masses)
        print(f"| {name} | {seconds:.1f} | {samples:,} | {mass:.1f} ({low:.1f} to {high:.1f}) | {concentration:.1f} |")


if __name__ == "__main__":
    main()
