package org.lensj.fiji.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.TaskAction;
import org.lensj.task.Arguments;
import org.lensj.task.input.BinTask;
import org.lensj.task.input.Inputs;
import org.lensj.testing.Messages;
import org.lensj.testing.SharedData;

class FormTest {
  private static final Action BIN =
      TaskAction.making("shear", new BinTask(), Action.Reads.CATALOGUE);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bullet_clowe2006_shear.dat",
        "a1703_oguri2012_subaru.dat",
        "macs0416_main_gonzalez2020.lenstool",
        "abell2744_pyrrg_hst.fits"
      })
  void acceptingTheGuessesReadsAFileAsNoOptionsWould(String name) {
    Map<String, String> file = Map.of("input", SharedData.file(name).toString());
    Map<String, String> accepted = new HashMap<>(file);
    for (Field field : new Form(BIN, null, file).list(Map.of())) {
      accepted.put(field.option().key(), field.initial());
      assertThat(field.offered().isEmpty() || field.offered().contains(field.initial()))
          .as(field.label())
          .isTrue();
    }

    assertThat(
            new Form(BIN, null, file)
                .automatic(new Arguments(BIN.options(), file), Provenance.NONE))
        .containsKey("ra");
    // A value that is given, even the default, would overrule a survey's recipe.
    assertThat(accepted)
        .containsEntry("flip", "")
        .containsEntry("shape", "")
        .containsEntry("g1", "");
    assertThat(binned(accepted).g2()).isEqualTo(binned(file).g2());
  }

  private static ShearField binned(Map<String, String> values) {
    return Inputs.shear(new Arguments(BIN.options(), values), new Messages()).field();
  }

  @Test
  void messagesNameMacroKeysOrLabelsInPlaceOfFlags() {
    String message =
        "Read a--pixel.csv as --ra alpha --g1 3. Try --flip g1, --pixel 0.5, or set --ra or --size.";

    assertThat(Wording.forMacro(message, BIN.options()))
        .isEqualTo(
            "Read a--pixel.csv as ra=alpha g1=3. Try flip=g1, pixel=0.5, or set 'ra' or 'size'.");
    assertThat(Wording.forDialog("--pixel must be above 0", BIN.options()))
        .isEqualTo("'Pixel side' must be above 0");
  }
}
