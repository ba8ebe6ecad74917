package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs other programs, and never waits for one without end. */
final class Processes {
  static final Path STAND_ALONE = Path.of("target", "lensj.jar").toAbsolutePath();
  static final Path PLUGIN = Path.of("target", "LensJ_.jar").toAbsolutePath();

  private static final int PATIENCE_SECONDS = 240;

  private Processes() {}

  /** A Java that starts fast, with these arguments. */
  static ProcessBuilder java(Object... arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
    Arrays.stream(arguments).map(Object::toString).forEach(words::add);
    return new ProcessBuilder(words);
  }

  /** A class path of some files, and of the jars or folders that hold some classes. */
  static String classPath(List<Path> files, Class<?>... members) {
    Stream<Path> homes = Arrays.stream(members).map(Processes::home);
    return Stream.concat(files.stream(), homes)
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** By its resource, since a patched class has no code source. */
  private static Path home(Class<?> member) {
    String name = member.getName().replace('.', '/') + ".class";
    String url = member.getResource("/" + name).toString();
    return Path.of(
        URI.create(url.substring(0, url.length() - name.length()).replaceAll("^jar:|!/$", "")));
  }

  static MacroHost.Run run(ProcessBuilder program) throws IOException, InterruptedException {
    Path out = Files.createTempFile("lensj", ".out");
    Path err = Files.createTempFile("lensj", ".err");
    Process process = program.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
      assertThat(ended).as(Files.readString(err)).isTrue();
      return new MacroHost.Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
