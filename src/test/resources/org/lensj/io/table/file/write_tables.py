"""Writes one table into a folder as Astropy, pyarrow, h5py and openpyxl do, for PythonFormatsTest."""
import bz2, datetime, decimal, lzma, os, shutil, subprocess, sys, warnings
import astropy.units as u
import h5py, numpy as np, openpyxl
import pyarrow as pa, pyarrow.parquet as pq
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.table import MaskedColumn, QTable, Table

warnings.simplefilter("ignore")
os.chdir(sys.argv[1])
i = np.arange(2500)
gap = i % 7 == 3
columns = dict(
    ra=150 + i / 4096, dec=30 - i % 50 / 64, g1=np.where(gap, np.nan, i % 11 / 32).astype("f4"), g2=-(i % 13) / 64,
    flag=(i % 3 * 2**31 // 2).astype("u4"), id=2**62 + i, ok=i % 2 == 0,
    step=np.array(["noshear", "1p", "a b"])[i % 3], e=np.stack([i / 8, -i / 8], axis=1))
table = Table(columns)

table.write("plain.fits")
table.write("plain.ecsv")
table.write("commas.ecsv", delimiter=",")
table.write("compound.h5", path="shapes/all", compression="gzip")
with open("plain.fits", "rb") as plain:
    data = plain.read()
for ending, pack in dict(xz=lzma.compress, bz2=bz2.compress, zst=lambda part: pa.compress(part, "zstd", asbytes=True)).items():
    with open("streams.fits." + ending, "wb") as packed:
        packed.write(pack(data[:9000]) + pack(data[9000:]))

if shutil.which("fpack"):
    tiled = Table(dict(columns, small=(i % 100 - 50).astype("i2")), meta=dict(FZTILELN=1000, FZALG10="RICE_1"))
    tiled.write("tiled.fits")
    subprocess.run(["fpack", "-table", "tiled.fits"], check=True)

arrow = pa.table({**columns, "g1": pa.array(columns["g1"], mask=gap), "e": columns["e"].tolist()})
for codec in ("snappy", "zstd", "gzip", "lz4", "none", "brotli"):
    pq.write_table(arrow, codec + ".parquet", compression=codec, row_group_size=1100, data_page_size=999, write_batch_size=100)
pq.write_table(
    arrow, "version2.parquet", data_page_version="2.0", use_dictionary=False, write_page_checksum=True,
    column_encoding=dict(ra="BYTE_STREAM_SPLIT", id="DELTA_BINARY_PACKED", step="DELTA_BYTE_ARRAY"))
required = pa.schema([field.with_nullable(field.name == "g1") for field in arrow.schema])
pq.write_table(arrow.cast(required), "required.parquet", use_dictionary=False)
pq.write_table(pa.table(dict(
    e=[[1.0, 2.0], None, [None, 4.0], [], [5.0, 6.0, 7.0]],
    shape=[{"g1": 0.5}, None, {"g1": None}, {"g1": 1.5}, {"g1": 2.5}],
    half=np.array([0.5, -1.5, 2.0**-20, 0, 2048], "f2"),
    exact=[decimal.Decimal("-1.25")] * 5)), "nested.parquet")
footer = pq.read_metadata("snappy.parquet")
footer.set_file_path("snappy.parquet")
footer.write_metadata_file("elsewhere.parquet")

stored = {**columns, "ra": columns["ra"].astype(">f8"), "step": columns["step"].astype("S")}
for name, options in dict(
        contiguous={}, gzip=dict(chunks=True, compression="gzip", shuffle=True, fletcher32=True),
        lzf=dict(chunks=True, compression="lzf"), growing=dict(compression="gzip")).items():
    growing = name == "growing"
    with h5py.File(name + ".h5", "w", libver="v110" if growing else "earliest", userblock_size=512 * (name == "lzf")) as file:
        for key, values in stored.items():
            rest = values.shape[1:]
            more = dict(chunks=(333,) + rest, maxshape=(None,) + rest) if growing else {}
            if key == "step" and growing:
                values = columns["step"].astype(h5py.string_dtype())
            file.create_dataset(key, data=values, **options, **more)

with h5py.File("des.h5", "w") as file:
    for n, group in enumerate(("unsheared", "sheared_1p", "sheared_1m")):
        for key in ("ra", "dec", "g1", "g2"):
            file[f"catalog/metacal/{group}/{key}"] = columns[key][:5] + n
    file["index/select"] = [4, 1]
    file["index/select_1p"] = columns["ok"][:5]
    file["catalog/metacal/unsheared/nz"] = np.ones(10)
    file["catalog/metacal/unsheared/alias"] = h5py.SoftLink("/catalog/metacal/sheared_1p/dec")
    file["catalog/metacal/unsheared/ra"].attrs["unit"] = "deg"
    file["catalog"].attrs["EQUINOX"] = 1950.0
    file.create_dataset("catalog/metacal/unsheared/sparse", (5,), "f8", chunks=(2,), fillvalue=-99)[2:4] = 1
with h5py.File("master.h5", "w") as file:
    file["catalog"] = h5py.ExternalLink("des.h5", "catalog")
    file["masks/hpix"] = np.arange(7)
    file["index/select"] = [0, 3]
with h5py.File("newest.h5", "w", libver="latest") as file:
    file["ra"] = columns["ok"]
with h5py.File("link.h5", "w") as file:
    file["catalog"] = h5py.ExternalLink("contiguous.h5", "/")
    file["ra"] = h5py.SoftLink("/catalog/ra")
with h5py.File("external.h5", "w") as file:
    file.create_dataset("ra", (5,), "f8", external=[("plain.fits", 0, 40)])
with h5py.File("virtual.h5", "w") as file:
    layout = h5py.VirtualLayout((2500,), "f8")
    layout[:] = h5py.VirtualSource("contiguous.h5", "ra", (2500,))
    file.create_virtual_dataset("ra", layout)

rich = QTable(dict(
    coord=SkyCoord([150, 151] * u.deg, [30, 31] * u.deg, frame="fk4", equinox="B1975"),
    g1=MaskedColumn([0.25, 0.5], mask=[False, True]), size=[1, 2] * u.arcsec, note=['a "b', "c d"]))
for method in ("null_value", "data_mask"):
    rich.write(method + ".ecsv", serialize_method=method)
    rich.write(method + ".fits", serialize_method=method)
rich.write("data_mask.h5", path="data", serialize_meta=True)
rich.write("data_mask.parquet")
Table(dict(note=["two\nlines", ""], g1=[0.25, 0.5])).write("wrapped.ecsv")

for name, cards in dict(
        table=dict(RADECSYS="FK5", EQUINOX=1975.0), epoch=dict(EPOCH=1950.0),
        columns=dict(RADESYS="ICRS", RADE1="FK4", EQUI1=1900.0), galactic=dict(TCTYP1="GLON-TAN")).items():
    unit = fits.table_to_hdu(table[:3])
    unit.header.update(cards)
    unit.writeto(f"frame_{name}.fits")
fits.BinTableHDU.from_columns([
    fits.Column("big", "K", bzero=2**63, array=np.array([1, 2**63], "u8")),
    fits.Column("byte", "B", array=[200, 1], null=1),
    fits.Column("bits", "3X", array=[[1, 0, 0], [0, 0, 1]]),
    fits.Column("e", "C", array=[0.5 + 0.25j, 0]),
    fits.Column("ra", "12A", array=["10:30:00", "01:00:00"])]).writeto("kinds.fits")
fits.BinTableHDU.from_columns([fits.Column("e", "PD()", array=[[1.0, 2.0], [3.0]])]).writeto("heap.fits")
Table(dict(ra=i[:2] / 2, g1=MaskedColumn([1, 2], mask=[True, False]))).write("binary.vot", format="votable", tabledata_format="binary2")

many = Table(dict(n=np.arange(2**20 + 5, dtype="i4")))
many.write("many.fits")
many.write("many.h5", path="data")
pq.write_table(pa.table(dict(n=many["n"].data)), "many.parquet", row_group_size=300_000, use_dictionary=False)

book = openpyxl.Workbook()
book.active.append(["Notes on the survey"])
book.create_sheet("Empty")
sheet = book.create_sheet("Shapes")
for row in (["Abell 2744"], [], ["name", "RA\n(hour)", "dec", "z", "g1", "g2", "ok"],
            ["A 1 2", datetime.time(10, 30, 36), 30.5, None, 0.25, -1e-5, True],
            ["B", "10:30:00", 30.25, 0.75, "=E4*2", "0.5", False]):
    sheet.append(row)
book.save("book.xlsx")
