"""Catalogue files for timing the command line, written without LensJ."""

import numpy as np

COLUMNS = ["ra", "dec", "g1", "g2", "weight"]


def galaxies(count, noise=0.25):
    """The columns for galaxies round an isothermal lens, in a field of 20 by 30 arcminutes."""
    random = np.random.default_rng(1)
    z = random.uniform(-10, 10, count) + 1j * random.uniform(-15, 15, count)
    g = -0.25 * z**2 / (abs(z) + 0.5) ** 3 + random.normal(0, noise, count) + 1j * random.normal(0, noise, count)
    return np.column_stack([150 - z.real / 60, z.imag / 60, g.real, g.imag, random.uniform(0.5, 1, count)])


def write_csv(path, count, noise=0.25):
    np.savetxt(path, galaxies(count, noise), "%.7f", ",", header=",".join(COLUMNS), comments="")


def write_fits_table(path, count):
    def header(**cards):
        lines = [f"{key:8}= {value if value[0] == chr(39) else value.rjust(20)}" for key, value in cards.items()]
        return "".join(line.ljust(80) for line in lines + ["END"]).ljust(2880).encode()

    columns = {}
    for number, name in enumerate(COLUMNS, 1):
        columns |= {f"TTYPE{number}": f"'{name:8}'", f"TFORM{number}": "'D       '"}
    rows = galaxies(count).astype(">f8").tobytes()
    with open(path, "wb") as file:
        file.write(header(SIMPLE="T", BITPIX="8", NAXIS="0", EXTEND="T"))
        file.write(header(XTENSION="'BINTABLE'", BITPIX="8", NAXIS="2", NAXIS1="40", NAXIS2=str(count),
                          PCOUNT="0", GCOUNT="1", TFIELDS="5", **columns))
        file.write(rows + bytes(-len(rows) % 2880))
