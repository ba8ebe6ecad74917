package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.GalaxyCatalog;
import org.lensj.LensJ;
import org.lensj.LensStack;
import org.lensj.MassMap;
import org.lensj.ShearData;
import org.lensj.cli.Tasks;
import org.lensj.task.Option;
import org.lensj.testing.Run;
import org.scijava.command.CommandInfo;

/**
 * Nothing that a release offered has gone. Each file in {@code releases} lists one release, a line
 * a subject; {@code -Dlensj.release=N} writes that of a new one.
 */
class ReleasePromiseTest {
  private static final Path RELEASES = Path.of("src", "test", "resources", "releases");
  private static final String BETWEEN = " | ";
  private static final String COLUMNS = "columns of ";

  /** Calls whose columns are listed. MAP stands for a map of the sample, LENSES for a list. */
  private static final List<String> TABLES =
      List.of(
          "aperture SAMPLE --center 150.03,29.99 --radius 1",
          "aperture SAMPLE --center 150.03,29.99 --radius 1 --zl 0.3 --zs 1",
          "aperture SAMPLE --center 150.03,29.99 --radius 1 --zl 0.3 --sigmacrit 3000",
          "profile SAMPLE --center 150.03,29.99",
          "profile SAMPLE --center 150.03,29.99 --zl 0.3 --zs 1",
          "fit SAMPLE --center 150.03,29.99",
          "fit SAMPLE --center 150.03,29.99 --zl 0.3 --zs 1",
          "fit SAMPLE --center 150.03,29.99 --model nfw",
          "fit SAMPLE --center 150.03,29.99 --model nfw --zl 0.3 --zs 1",
          "peaks MAP",
          "map SAMPLE --method halo --size 32 --noise 0 --out OUT",
          "compare --size 16 --noise 2",
          "aperture SAMPLE --center 150.03,29.99 --radius 1 --zl 0.3 --zs 1 --total",
          "weigh SAMPLE --zl 0.3 --zs 1",
          "weigh SAMPLE --lenses LENSES --zs 1",
          "stack SAMPLE --lenses LENSES --to 4",
          "stack SAMPLE --lenses LENSES --to 1 --zs 1");

  @TempDir Path folder;

  @Test
  void everyReleasedNameIsStillOffered() throws IOException {
    Map<String, List<String>> offered = offered();
    String release = System.getProperty("lensj.release");
    if (release != null) {
      Files.write(
          RELEASES.resolve(release + ".txt"),
          offered.entrySet().stream()
              .map(e -> e.getKey() + BETWEEN + String.join(BETWEEN, e.getValue()))
              .toList());
    }

    List<String> promised = new ArrayList<>();
    try (Stream<Path> files = Files.list(RELEASES)) {
      for (Path file : files.toList()) {
        promised.addAll(Files.readAllLines(file));
      }
    }
    assertThat(promised).isNotEmpty();
    for (String line : promised) {
      List<String> cells = List.of(line.split(" \\| "));
      String subject = cells.get(0);
      String[] names = cells.stream().skip(1).toArray(String[]::new);
      if (subject.startsWith(COLUMNS)) {
        assertThat(offered.get(subject)).as(subject).startsWith(names);
      } else {
        assertThat(offered.get(subject)).as(subject).contains(names);
      }
    }
  }

  private Map<String, List<String>> offered() throws IOException {
    Map<String, List<String>> offered = new LinkedHashMap<>();
    for (MenuEntry entry : MenuEntry.all()) {
      LensJCommand command = MenuBridge.create(entry.commandName());
      CommandInfo info = new CommandInfo(command.getClass());
      List<String> names = new ArrayList<>(List.of(command.getClass().getName()));
      names.add(info.getMenuPath().getMenuString());
      names.addAll(spelt(command.invocation().action().options()));
      info.inputs().forEach(input -> names.add("in:" + input.getName()));
      info.outputs().forEach(output -> names.add("out:" + output.getName()));
      offered.put("menu " + entry.label(), names);
    }
    Tasks.ALL.forEach(task -> offered.put("lensj " + task.usage().name(), spelt(task.options())));
    for (Class<?> type :
        List.of(
            LensJ.class, ShearData.class, MassMap.class, GalaxyCatalog.class, LensStack.class)) {
      offered.put(
          "class " + type.getName(),
          Arrays.stream(type.getDeclaredMethods())
              .filter(method -> Modifier.isPublic(method.getModifiers()))
              .map(Method::toGenericString)
              .sorted()
              .toList());
    }
    Files.writeString(folder.resolve("lenses.csv"), "name,ra,dec,z\nmain,150.03,29.99,0.3\n");
    run("map SAMPLE --size 32 --noise 0 --out MAP");
    for (String call : TABLES) {
      String header = run(call).out().lines().findFirst().orElseThrow();
      offered.put(COLUMNS + call, List.of(header.split(",")));
    }
    return offered;
  }

  /** Each key, with its default and its choices. */
  private static List<String> spelt(List<Option<?>> options) {
    List<String> names = new ArrayList<>();
    for (Option<?> option : options) {
      names.add(option.key());
      if (option.defaultText() != null) {
        names.add(option.key() + " defaults to " + option.defaultText());
      }
      option.choices().forEach(choice -> names.add(option.key() + "=" + choice));
    }
    return names;
  }

  private Run run(String call) {
    Map<String, Object> files =
        Map.of(
            "SAMPLE", Path.of("sample-data", "cluster.csv"),
            "MAP", folder.resolve("map.fits"),
            "LENSES", folder.resolve("lenses.csv"),
            "OUT", folder.resolve("out.fits"));
    return Run.of(Stream.of(call.split(" ")).map(word -> files.getOrDefault(word, word)).toArray())
        .succeeded();
  }
}
