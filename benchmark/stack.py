"""lensj stack beside TreeCorr and CLMM, and its time. See benchmark/run.

With the word "reference" it prints the peers' numbers that StackPeersTest holds.
"""

import os
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
import warnings

import numpy as np

LENSJ = shlex.split(os.environ.get("LENSJ", "./lensj"))
REPEATS = int(os.environ.get("REPEATS", 3))
ARCMINUTES = dict(min_sep=1, max_sep=20, nbins=10)
MPC = np.geomspace(0.3, 3, 7)
SIDE = 150**0.5


def even(count, prime):
    """Numbers from 0 to 1 that any language can repeat."""
    return np.arange(1, count + 1) * np.sqrt(prime) % 1


def small_survey():
    """Twelve toy lenses and 30,000 sources, across RA = 0 at Dec = 70."""
    lenses = dict(ra=(4 * even(12, 2) - 2) % 360, dec=69.4 + 1.2 * even(12, 3), z=0.2 + 0.4 * even(12, 5))
    n = 30000
    ra, dec = 6 * even(n, 7) - 3, 69 + 2 * even(n, 11)
    g = 0.2 * (even(n, 13) - 0.5) + 0.2j * (even(n, 17) - 0.5)
    for lens_ra, lens_dec in zip(4 * even(12, 2) - 2, lenses["dec"]):
        offset = 60 * ((lens_ra - ra) * np.cos(np.radians(dec)) + 1j * (dec - lens_dec))
        g -= 0.2 * offset**2 / (abs(offset) + 0.5) ** 3
    return lenses, dict(ra=ra % 360, dec=dec, g1=g.real, g2=g.imag, weight=0.5 + even(n, 19), z=0.1 + 1.9 * even(n, 23))


def places(random, count):
    """Even over 150 square degrees."""
    top = np.sin(np.radians(SIDE / 2))
    return dict(ra=random.uniform(30, 30 + SIDE, count), dec=np.degrees(np.arcsin(random.uniform(-top, top, count))))


def large_survey(count):
    random = np.random.default_rng(1)
    lenses = places(random, 1000)
    return lenses, places(random, count) | dict(
        g1=random.normal(0, 0.25, count), g2=random.normal(0, 0.25, count), weight=random.uniform(0.5, 1, count))


def save(folder, lenses, sources):
    from astropy.table import Table

    files = [os.path.join(folder, name) for name in ("sources.fits", "lenses.csv")]
    for file, columns in zip(files, (sources, lenses)):
        Table(columns, copy=False).write(file, overwrite=True)
    return files


def lensj(files, options, repeats=1):
    """The profile, and the median time of the whole command in a heap of 128 MB."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run([*LENSJ, "stack", files[0], "--lenses", files[1], *options.split()],
                              env=os.environ | {"JAVA_OPTS": "-Xmx128m"}, capture_output=True, text=True)
        times.append(time.perf_counter() - start)
        if done.returncode:
            sys.exit(done.stderr)
    return np.genfromtxt(done.stdout.splitlines(), delimiter=",", names=True), statistics.median(times)


def treecorr_exact(lenses, sources, **more):
    import treecorr

    degrees = dict(ra_units="deg", dec_units="deg")
    pairs = treecorr.NGCorrelation(**ARCMINUTES, sep_units="arcmin", bin_slop=0, angle_slop=0, **more)
    pairs.process(treecorr.Catalog(ra=lenses["ra"], dec=lenses["dec"], **degrees),
                  treecorr.Catalog(ra=sources["ra"], dec=sources["dec"], g1=sources["g1"], g2=sources["g2"],
                                   w=sources["weight"], **degrees))
    return pairs


def clmm_delta_sigma(lenses, sources):
    """CLMM's tangential components and Sigma_crit for each lens, binned by it with weights w/Sigma_crit^2."""
    import clmm

    warnings.simplefilter("ignore")
    cosmology = clmm.Cosmology(H0=70, Omega_dm0=0.252, Omega_b0=0.048)
    total = weight = 0
    for ra, dec, z in zip(lenses["ra"], lenses["dec"], lenses["z"]):
        behind = {name: column[sources["z"] > z + 0.1] for name, column in sources.items()}
        sigma_crit = cosmology.eval_sigma_crit(z, behind["z"])
        angle, tangential, _ = clmm.dataops.compute_tangential_and_cross_components(
            ra, dec, behind["ra"], behind["dec"], behind["g1"], behind["g2"], coordinate_system="euclidean",
            is_deltasigma=True, sigma_c=sigma_crit)
        profile = clmm.dataops.make_radial_profile(
            [tangential], angle, "radians", "Mpc", bins=MPC, cosmo=cosmology, z_lens=z, include_empty_bins=True,
            weights=behind["weight"] / sigma_crit**2)
        total = total + np.array(profile["p_0"] * profile["weights_sum"])
        weight = weight + np.array(profile["weights_sum"])
    return total / weight / 1e12


def timed_treecorr():
    """In a process of its own, so that the peak memory is TreeCorr's and its arrays'."""
    import treecorr  # noqa: F401, loaded before the clock starts

    survey, times, peaks = large_survey(5_000_000), [], []
    for _ in range(REPEATS):
        start = time.perf_counter()
        pairs = treecorr_exact(*survey)
        times.append(time.perf_counter() - start)
        peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20)
    # Later runs add their trees to the first one's.
    print(statistics.median(times), peaks[0], pairs.npairs.sum())


def worst(ours, theirs):
    return f"{100 * np.max(abs(ours / theirs - 1)):.2g}%"


def main():
    seconds, gigabytes, pairs = map(float, subprocess.check_output([sys.executable, __file__, "treecorr"]).split())
    with tempfile.TemporaryDirectory() as folder:
        survey = small_survey()
        files = save(folder, *survey)
        shear, density = lensj(files, "")[0], lensj(files, "--zs z --from 0.3 --to 3 --bins 6")[0]
        print("| Beside | Largest difference in a ring |\n|---|---|")
        print(f"| TreeCorr's exact mode, `gt` | {worst(shear['gt'], treecorr_exact(*survey, metric='Arc').xi)} |")
        print(f"| CLMM, `delta_sigma` | {worst(density['delta_sigma'], clmm_delta_sigma(*survey))} |")
        print(f"\n| 1,000 lenses, {os.cpu_count()} cores | Rows | Pairs | Seconds | Memory |\n|---|---|---|---|---|")
        print(f"| TreeCorr, from memory | 5,000,000 | {pairs:,.0f} | {seconds:.1f} | {gigabytes:.1f} GB |")
        times = []
        for rows in (500_000, 5_000_000, 50_000_000):
            profile, seconds = lensj(save(folder, *large_survey(rows)), "", REPEATS if rows < 1e7 else 1)
            times.append(seconds)
            print(f"| `lensj stack`, from FITS | {rows:,} | {profile['pairs'].sum():,.0f} | {seconds:.1f} | 128 MB heap |")
        rate = 45e6 / (times[2] - times[1])
        print(f"\n{rate / 1e6:.1f} million rows a second after start-up: a billion in {1e9 / rate / 60:.1f} minutes.")


def reference():
    survey = small_survey()
    pairs = treecorr_exact(*survey, metric="Arc")
    for name, values in dict(gt=pairs.xi, gx=pairs.xi_im, radius=pairs.meanr, pairs=pairs.npairs,
                             delta_sigma=clmm_delta_sigma(*survey)).items():
        print(name, ", ".join(f"{value:.6g}" for value in values))


if __name__ == "__main__":
    {"treecorr": timed_treecorr, "reference": reference}.get(sys.argv[-1], main)()
