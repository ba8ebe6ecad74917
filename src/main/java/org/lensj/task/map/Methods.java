package org.lensj.task.map;

import java.util.List;
import org.lensj.mapping.direct.FourierInverseGradient;
import org.lensj.mapping.direct.SeitzSchneider;

/** Every method that users can choose. */
public final class Methods {
  public static final Method MAXIMUM_PROBABILITY = new ProbabilityMethod();
  public static final Method MAXIMUM_LIKELIHOOD = new LikelihoodMethod();
  public static final Method KAISER_SQUIRES = new KaiserSquiresMethod();
  public static final Method KERNEL = new KernelMethod();
  public static final Method SEITZ_SCHNEIDER =
      new PlainMethod(
          "ss",
          "Seitz-Schneider: the kappa whose gradient best matches that which the shear implies.",
          new SeitzSchneider());
  public static final Method FOURIER =
      new PlainMethod(
          "fourier",
          "Fourier inverse gradient: integrates the gradient of kappa exactly, by FFT.",
          new FourierInverseGradient());

  public static final Method HALO = new HaloMethod();

  /** Chosen on the command line by {@code --unbinned}. */
  public static final Method GALAXY_SUM = new GalaxySumMethod();

  /** The choices of {@code --method}. */
  static final List<Method> BINNED =
      List.of(
          MAXIMUM_PROBABILITY,
          MAXIMUM_LIKELIHOOD,
          KAISER_SQUIRES,
          KERNEL,
          SEITZ_SCHNEIDER,
          FOURIER,
          HALO);

  private Methods() {}
}
