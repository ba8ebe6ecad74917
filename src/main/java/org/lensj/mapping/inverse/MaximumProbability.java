package org.lensj.mapping.inverse;

import org.lensj.data.Observation;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.model.FourierModel;
import org.lensj.mapping.model.Prior;
import org.lensj.report.Monitor;

/**
 * The paper's maximum probability method: Fourier modes with a Gaussian prior, fitted under the
 * true weights.
 */
public record MaximumProbability(Prior prior) implements Estimator {
  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    return new Fit(
        new FourierModel(data.field(), prior.spectrum(data.field(), smoothing, monitor), monitor));
  }

  private record Fit(FourierModel model) implements Inversion {
    @Override
    public double[] kappa(Observation shear) {
      return model.kappa(shear.field());
    }

    @Override
    public Inversion forNoise(double smoothing) {
      return new Fit(model.forNoise(smoothing));
    }
  }

  @Override
  public double workingPlanes() {
    return 20;
  }
}
