package org.lensj.task.simulate;

import java.util.Arrays;
import java.util.List;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.NfwHalo;
import org.lensj.report.UsageException;
import org.lensj.task.Option;

/** One lens of a simulation, as the user writes it: "model,x,y,strength,size". */
record Clump(Model model, double x, double y, double strength, double size) {
  /** The profiles, which say what the strength and the size mean. */
  enum Model {
    SIS,
    NFW,
    GAUSS
  }

  private static final String FORM =
      "none, or clumps such as sis,-2,1,0.4,0.3 (sis, nfw or gauss, then x, y, strength and a size"
          + " above 0, which for sis may be 0) with a / between them";

  private static final Option<Model> MODEL = Option.choice("model", "", "", Model.SIS);
  private static final Option<Double> NUMBER = Option.number("number", "", "");

  static List<Clump> parseAll(String text) {
    return text.strip().equalsIgnoreCase("none")
        ? List.of()
        : Arrays.stream(text.split("[/;]", -1)).map(Clump::parse).toList();
  }

  private static Clump parse(String text) {
    String[] parts = text.split(",", -1);
    try {
      double[] v = Arrays.stream(parts).skip(1).mapToDouble(NUMBER::parse).toArray();
      Model model = MODEL.parse(parts[0]);
      if (v.length == 4 && (v[3] > 0 || (v[3] == 0 && model == Model.SIS))) {
        return new Clump(model, v[0], v[1], v[2], v[3]);
      }
    } catch (UsageException e) {
      throw new UsageException(FORM);
    }
    throw new UsageException(FORM);
  }

  Lens lens() {
    return switch (model) {
      case SIS -> new IsothermalSphere(x, y, strength, size);
      case NFW -> new NfwHalo(x, y, strength, size);
      case GAUSS -> new GaussianLens(x, y, strength, size);
    };
  }
}
