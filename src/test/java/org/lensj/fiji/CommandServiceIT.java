package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.OvalRoi;
import ij.measure.ResultsTable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.command.ApertureMass;
import org.lensj.fiji.command.KaiserSquiresMap;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Origin;
import org.lensj.task.Option;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;

class CommandServiceIT {
  private final CommandService commands = FijiStandIn.CONTEXT.service(CommandService.class);
  private final ImagePlus shear = new LensImage("lens", Origin.named("lens"), Truth.stack(), null);

  @BeforeEach
  void startAfresh() {
    MacroHost.PLAIN.run("");
  }

  @Test
  void outputsAreReturnedAndShownOnce() throws Exception {
    Module map =
        commands.run(KaiserSquiresMap.class, true, "image", shear, "smooth", 0.5, "noise", 0).get();

    ImagePlus kappa = (ImagePlus) map.getOutput("resultImage");
    assertThat(ImagePlanes.toPlanes(kappa).provenance().number("smooth")).isEqualTo(0.5);
    assertThat(WindowManager.getImageTitles()).containsExactly("lens-kappa-ks93");
    assertThat(WindowManager.getCurrentImage()).isSameAs(kappa);

    kappa.setRoi(new OvalRoi(26.5, 23.5, 8, 8));
    Module mass = commands.run(ApertureMass.class, true, "scale", 2).get();

    assertThat(ResultsTable.getResultsTable().size()).isEqualTo(1);
    assertThat(((ResultsTable) mass.getOutput("resultTable")).getValue("zeta", 0))
        .isPositive()
        .isEqualTo(ResultsTable.getResultsTable().getValue("zeta", 0));
  }

  @Test
  void withoutProcessingNothingIsShown() throws Exception {
    Module map =
        commands
            .run(KaiserSquiresMap.class, false, "image", shear, "noise", 0, "reduced", true)
            .get();

    assertThat(
            ImagePlanes.toPlanes((ImagePlus) map.getOutput("resultImage"))
                .provenance()
                .find("reduced"))
        .contains("true");
    assertThat(WindowManager.getImageCount()).isZero();
  }

  @Test
  void aBadValueOrKeyThrows() {
    assertThat(FijiStandIn.failureOf(KaiserSquiresMap.class, "image", shear, "smooth", "abc"))
        .contains("'smooth' must be a number, not 'abc'");
    assertThat(FijiStandIn.failureOf(KaiserSquiresMap.class, "image", shear, "smoth", 1))
        .contains("smoth");
    assertThat(WindowManager.getImageCount()).isZero();
  }

  @Test
  void everyCommandHasADescribedFieldForEachOfItsKeysAndNoOther() {
    for (MenuEntry entry : MenuEntry.all()) {
      LensJCommand command = MenuBridge.create(entry.commandName());
      Set<String> keys = new HashSet<>(Set.of(Action.IMAGE.key()));
      command.invocation().action().options().forEach(option -> keys.add(option.key()));
      assertThat(new CommandInfo(command.getClass()).inputs())
          .as("The @Parameter fields of " + entry.commandName())
          .extracting(input -> input.getName())
          .containsExactlyInAnyOrderElementsOf(keys);
      for (Option<?> option : command.options()) {
        if (option.key().equals(Action.IMAGE.key()) && !option.equals(Action.IMAGE)) {
          // Every command inherits an ImagePlus of this name, so only macros can give it a file.
          continue;
        }
        ModuleItem<?> input = new CommandInfo(command.getClass()).getInput(option.key());
        assertThat(input.getLabel()).isEqualTo(option.label());
        assertThat(input.getDescription())
            .endsWith(".")
            .contains(option.equals(Action.IMAGE) ? "image" : option.help());
      }
    }
  }

  @Test
  void theIndexAndPluginsConfigAgreeAndClashWithNothing() {
    List<CommandInfo> indexed =
        commands.getCommands().stream()
            .filter(info -> info.getClassName().startsWith("org.lensj"))
            .toList();

    assertThat(indexed).allMatch(CommandInfo::isValid).allMatch(CommandInfo::canRunHeadless);
    assertThat(
            indexed.stream()
                .map(
                    info ->
                        info.getMenuPath().getMenuString()
                            + " "
                            + info.getClassName().replaceAll(".*\\.", "")))
        .containsExactlyInAnyOrderElementsOf(
            MenuEntry.all().stream()
                .map(
                    entry ->
                        String.join(" > ", entry.menus())
                            + " > "
                            + entry.label()
                            + " "
                            + entry.commandName())
                .toList());
    IJ.runPlugIn("ij.IJ.init", "");
    assertThat(MenuEntry.all())
        .noneMatch(
            entry -> String.valueOf(Menus.getCommands().get(entry.label())).startsWith("ij."));
  }
}
