package org.lensj.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.data.Planes;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.testing.Python;

class CompressedTilesTest {
  private static final String SCRIPT =
      """
      import sys
      import numpy as np
      from astropy.io import fits
      noise = np.random.default_rng(1).normal(size=(2, 37, 330))
      header = fits.Header(dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CRVAL1=10., CRVAL2=20., CDELT1=-.01, CDELT2=.01))
      def save(name, data, **options):
          packed, plain = (f"{sys.argv[1]}/{name}.{end}" for end in ("fz", "fits"))
          fits.CompImageHDU(data, header, **options).writeto(packed)
          fits.writeto(plain, fits.getdata(packed).astype(float), header)
          print(name)
      for method in "RICE_1", "GZIP_1", "GZIP_2", "HCOMPRESS_1", "PLIO_1", "NOCOMPRESS":
          for kind in "u1", "i2", "u2", "i4":
              if (method, kind) != ("PLIO_1", "u2"):
                  save(method + kind, (100 + 20 * noise[0]).astype(kind), compression_type=method)
      holes = noise.copy()
      holes[:, 5:8, 9:20] = np.nan
      holes[:, 20] = 0.25
      holes[:, 30, :9] = 0
      for kind in "f4", "f8":
          for dither in -1, 1, 2:
              save(f"dither{dither}{kind}", holes[0].astype(kind), quantize_method=dither, dither_seed=9990)
          save("hcompress" + kind, noise[0].astype(kind), compression_type="HCOMPRESS_1", quantize_method=1)
          for method in "GZIP_1", "GZIP_2":
              save(method + kind, holes[0].astype(kind), compression_type=method, quantize_method=1)
              save("exact" + method + kind, holes.astype(kind), compression_type=method, quantize_level=0)
      save("lossy", (1000 * noise[0]).astype("i4"), compression_type="HCOMPRESS_1", hcomp_scale=2.5)
      save("cube", holes.astype("f4"), quantize_method=1)
      save("blocks", holes.astype("f4"), quantize_method=1, tile_shape=(2, 16, 50))
      save("whole", holes[0].astype("f4"), quantize_method=2, tile_shape=(37, 330))
      header["BLANK"] = 100
      save("blank", (100 + 20 * noise[0]).astype("i2"))
      """;

  @TempDir Path folder;

  @Test
  void everyMethodGivesAstropysPixels() throws IOException {
    List<String> names = Python.with("astropy").run(SCRIPT, folder).lines().toList();
    assertThat(names).hasSizeGreaterThan(40);
    for (String name : names) {
      Planes packed = LensingFits.read(folder.resolve(name + ".fz"), Monitor.SILENT);
      Planes plain = LensingFits.read(folder.resolve(name + ".fits"), Monitor.SILENT);
      assertThat(packed.grid()).isEqualTo(plain.grid());
      assertThat(Arrays.mismatch(values(packed), values(plain))).as(name).isEqualTo(-1);
    }
    Path damaged = folder.resolve("GZIP_1i2.fz");
    byte[] bytes = Files.readAllBytes(damaged);
    Arrays.fill(bytes, bytes.length - 5000, bytes.length - 4000, (byte) 7);
    Files.write(damaged, bytes);
    assertThatThrownBy(() -> LensingFits.read(damaged, Monitor.SILENT))
        .isInstanceOf(BadInputException.class);
  }

  private static double[] values(Planes planes) {
    return planes.images().values().stream()
        .flatMapToDouble(Arrays::stream)
        .map(value -> (float) value)
        .toArray();
  }
}
