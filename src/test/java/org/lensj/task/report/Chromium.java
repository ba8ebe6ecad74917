package org.lensj.task.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A page as headless Chromium shows and prints it. */
record Chromium(String dom, Path screenshot, Path pdf) {
  /** Skips the test where there is no Chromium on the PATH. */
  static Chromium open(Path page) throws IOException, InterruptedException {
    Optional<Path> program =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .flatMap(
                folder -> Stream.of("chromium", "chromium-browser").map(n -> Path.of(folder, n)))
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(program.isPresent(), "Skipped: there is no chromium on the PATH.");
    Path screenshot = page.resolveSibling("screen.png");
    Path pdf = page.resolveSibling("print.pdf");
    Path dom = page.resolveSibling("dom.txt");
    Path log = page.resolveSibling("chromium.log");
    List<String> words =
        new ArrayList<>(
            List.of(
                program.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--window-size=1150,1100",
                "--dump-dom",
                "--screenshot=" + screenshot,
                "--print-to-pdf=" + pdf));
    // Chromium's sandbox will not start as root.
    if (System.getProperty("user.name").equals("root")) {
      words.add("--no-sandbox");
    }
    words.add(page.toUri().toString());
    Process process =
        new ProcessBuilder(words).redirectOutput(dom.toFile()).redirectError(log.toFile()).start();
    boolean ended = process.waitFor(2, TimeUnit.MINUTES);
    process.destroyForcibly();
    assertThat(ended && process.exitValue() == 0).as("%s", Files.readString(log)).isTrue();
    return new Chromium(Files.readString(dom), screenshot, pdf);
  }
}
