package org.lensj.benchmark;

import java.util.Map;
import org.lensj.catalog.binning.Binning;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.mapping.Draws;
import org.lensj.mapping.MassMapping;
import org.lensj.mapping.Modes;
import org.lensj.mapping.PairedInversion;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.mapping.direct.SeitzSchneider;
import org.lensj.report.Monitor;
import org.lensj.task.Result;
import org.lensj.task.measure.ApertureTask;
import org.lensj.task.measure.FilterTask;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmarks. benchmark/speed.py sets their parameters and compares them with SciPy. */
@State(Scope.Benchmark)
public class Speed {
  /** Pixels a side, or for a catalogue the number of galaxies. */
  @Param("256")
  public int size;

  /** A "full" or "masked" stack, or a "catalogue". */
  @Param("full")
  public String data;

  /** The method, or for {@link #draws} their number. */
  @Param("mp")
  public String variant;

  private Observation observation;
  private PairedInversion periodic;

  @Setup(Level.Trial)
  public void observe() {
    observation =
        data.equals("catalogue")
            ? Workloads.catalogue(size)
            : Workloads.stack(size, data.equals("masked"));
    periodic = new KaiserSquires(1).prepare(observation, 0, Monitor.SILENT);
  }

  @Benchmark
  public Modes periodic() {
    return periodic.modes(observation);
  }

  @Benchmark
  public double[] map() {
    return Workloads.map(variant, observation);
  }

  @Benchmark
  public MassMapping draws() {
    return MassMapping.make(
        new SeitzSchneider(),
        observation,
        Workloads.SMOOTHED,
        new Draws(Integer.parseInt(variant), 1),
        Monitor.SILENT);
  }

  @Benchmark
  public Result aperture() {
    return Workloads.measure(
        new ApertureTask(),
        Map.of("center", "-0.3,-0.1", "radius", "0.2", "outer", "0.6"),
        observation);
  }

  @Benchmark
  public Result filter() {
    return Workloads.measure(new FilterTask(), Map.of("radius", "0.2"), observation);
  }

  @Benchmark
  public Observation binning() {
    return Binning.bin(observation.galaxies(), observation.grid(), Provenance.NONE);
  }
}
