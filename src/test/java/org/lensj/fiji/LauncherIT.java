package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.data.Provenance;

/** ./lensj in a checkout with spaces in its path, whose Maven only copies the jar that is built. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  @TempDir Path folder;

  @Test
  void itBuildsOnlyWhenStaleAndKeepsStandardOutputClean() throws Exception {
    Path root = folder.resolve("my checkout");
    Path source =
        Files.writeString(
            Files.createDirectories(root.resolve("src/main")).resolve("Source.java"), "");
    Files.createDirectories(root.resolve("sample-data"));
    Files.writeString(root.resolve("pom.xml"), "");
    Files.copy(Path.of("lensj"), root.resolve("lensj"), StandardCopyOption.COPY_ATTRIBUTES);
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("lensj"), Path.of("../my checkout/lensj"));
    Path maven = bin.resolve("mvn");
    Files.writeString(
        maven,
        "#!/bin/sh\necho noise from Maven\necho built >> builds\ngrep -q broken src/main/Source.java && exit 1\ncp \"$BUILT\" target/lensj.jar\n");
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    ProcessBuilder lensj =
        new ProcessBuilder(bin.resolve("lensj").toString(), "--version").directory(folder.toFile());
    lensj.environment().put("PATH", bin + ":" + System.getenv("PATH"));
    lensj.environment().put("BUILT", Processes.STAND_ALONE.toString());

    assertThat(Processes.run(lensj).succeeded().lines())
        .singleElement()
        .asString()
        .contains(Provenance.version());

    lensj.environment().put("JAVA_OPTS", "-Xmx77m -XX:+UseSerialGC -XX:+PrintCommandLineFlags");
    assertThat(Processes.run(lensj).succeeded().out()).contains("MaxHeapSize=" + (77 << 20));
    assertThat(root.resolve("builds")).hasContent("built");

    Files.writeString(source, "broken");
    Files.setLastModifiedTime(
        root.resolve("target/lensj.jar"),
        FileTime.fromMillis(Files.getLastModifiedTime(source).toMillis() - 5000));
    MacroHost.Run failed = Processes.run(lensj);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("noise from Maven", "the build failed");
  }
}
