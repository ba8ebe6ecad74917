package org.lensj.task.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.cli.Main;
import org.lensj.numerics.Seeds;
import org.lensj.testing.Run;

class ManyClustersTest {
  private static final int CLUSTERS = 6;

  @TempDir Path folder;
  private Path sources;
  private Path lenses;
  private Path out;

  private static double mass(int cluster) {
    return 3e14 + 1e14 * cluster;
  }

  @BeforeEach
  void clustersRoundTheSky() throws IOException {
    RandomGenerator random = Seeds.stream(1, 0);
    SkyColumns list =
        new SkyColumns(CLUSTERS)
            .with("ra", l -> 60 * l)
            .with("dec", l -> 10 * l)
            .with("z", l -> 0.3);
    sources =
        new SkyColumns(800 * CLUSTERS)
            .with(
                "ra",
                s -> (list.at("ra", s % CLUSTERS) + 360 + random.nextDouble(-0.15, 0.15)) % 360)
            .with("dec", s -> list.at("dec", s % CLUSTERS) + random.nextDouble(-0.12, 0.12))
            .with("z", s -> 1)
            .lensedBy(list, l -> SkyColumns.halo(mass(l), 0.3), 1, 0.02, random)
            .save(folder.resolve("sources.csv"));
    lenses =
        Files.writeString(
            folder.resolve("lenses.csv"),
            """
            Name,RA,DEC,z_cl
            007,0,0,0.3
            1e5,60,10,0.3
            =A1,120,20,0.3
            d,180,30,0.3
            e,240,40,0.3
            "Abell 1, east",300,50,0.3
            far,30,-40,0.3
            unknown,0,0,-1
            behind,60,10,1.5
            """);
    out = folder.resolve("masses.csv");
  }

  private List<String> words(String more) {
    List<String> words = new ArrayList<>(List.of("weigh", "" + sources, "--lenses", "" + lenses));
    words.addAll(List.of("--out", "" + out));
    words.addAll(List.of(("--zs 1 --sigma8 0 --samples 100 --field 6 " + more).split(" ")));
    return words;
  }

  private Run weigh(String more) {
    return Run.of(words(more).toArray()).succeeded();
  }

  private List<Path> partialFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".partial")).toList();
    }
  }

  private void killAfterARow() throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:ActiveProcessorCount=1",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(words(""));
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      while (process.isAlive()
          && (partialFiles().isEmpty() || Files.readAllLines(partialFiles().get(0)).size() < 2)) {
        Thread.sleep(2);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  @Timeout(300)
  void everyClusterGetsARowEvenAcrossAKill() throws Exception {
    Files.writeString(out, "earlier");
    killAfterARow();
    assertThat(out).hasContent("earlier");
    assertThat(partialFiles()).as(Files.readString(folder.resolve("log"))).hasSize(1);
    Path partial = partialFiles().get(0);
    Files.writeString(partial, "5,0,1,240.0", StandardOpenOption.APPEND);
    String kept = Files.readString(partial);

    assertThat(weigh("--part 1/9").err()).doesNotContain("Resuming");
    String survey = Files.readString(sources);
    FileTime date = Files.getLastModifiedTime(sources);
    int digit = survey.length() - 2;
    Files.writeString(
        sources, survey.substring(0, digit) + (survey.charAt(digit) == '1' ? "2\n" : "1\n"));
    Files.setLastModifiedTime(sources, date);
    assertThat(weigh("").err()).doesNotContain("Resuming");
    List<String> afresh = Files.readAllLines(out);
    assertThat(partialFiles()).containsExactly(partial);
    assertThat(partial).hasContent(kept);

    Files.writeString(sources, survey);
    assertThat(weigh("").err()).contains("Resuming", "Weighed 6 of 9");
    assertThat(partialFiles()).isEmpty();
    List<String> lines = Files.readAllLines(out);
    // The changed galaxy lies in the last cluster's field.
    assertThat(lines.subList(0, CLUSTERS)).isEqualTo(afresh.subList(0, CLUSTERS));
    Run table = new Run(0, String.join("\n", lines), "");
    for (int l = 0; l < CLUSTERS; l++) {
      assertThat(table.number(l, "m200")).isCloseTo(mass(l), withinPercentage(20));
    }
    assertThat(lines).hasSize(10);
    assertThat(lines.get(0)).startsWith("halo,ra,dec,").endsWith(",name,note");
    assertThat(lines.get(1)).contains(",007,");
    assertThat(lines.get(2)).contains(",1e5,");
    assertThat(lines.get(3)).contains(",'=A1,");
    assertThat(lines.get(6)).contains(",\"Abell 1, east\",");
    assertThat(lines.get(7)).startsWith("0,30,-40,NaN").contains(",far,Off the footprint");
    assertThat(lines.get(8)).contains(",unknown,The list gives no redshift");
    assertThat(lines.get(9)).startsWith("0,60,10,NaN").containsPattern(",behind,\\w");
  }
}
