package org.lensj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafeFilesTest {
  private static final SafeFiles.Content NEW =
      out -> out.write("new".getBytes(StandardCharsets.UTF_8));

  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesEveryEarlierFileWhole() throws IOException {
    Path first = Files.writeString(folder.resolve("first"), "old");
    Path second = Files.writeString(folder.resolve("second"), "old");
    Map<Path, SafeFiles.Content> files = new LinkedHashMap<>(Map.of(first, NEW));
    files.put(
        second,
        out -> {
          out.write(new byte[1 << 20]);
          // This is what a kill at this moment would leave.
          assertThat(List.of(first, second)).allSatisfy(file -> assertThat(file).hasContent("old"));
          throw new IOException("No space left on device");
        });
    assertThatThrownBy(() -> SafeFiles.write(files, List.of()))
        .hasMessageContainingAll("second", "No space");
    assertThat(List.of(first, second)).allSatisfy(file -> assertThat(file).hasContent("old"));
    assertThat(folder.toFile().list()).containsOnly("first", "second");
    SafeFiles.write(Map.of(first, NEW, second, NEW), List.of());
    assertThat(List.of(first, second)).allSatisfy(file -> assertThat(file).hasContent("new"));
  }

  @Test
  void anInputIsNeverOverwrittenUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("input"), "old");
    for (Path name :
        List.of(
            input,
            folder.resolve("./input"),
            Files.createSymbolicLink(folder.resolve("soft"), input),
            Files.createLink(folder.resolve("hard"), input))) {
      assertThatThrownBy(() -> SafeFiles.write(Map.of(name, NEW), List.of(input)))
          .hasMessageContaining("is an input");
    }
    assertThat(input).hasContent("old");
  }

  @Test
  void impossibleDestinationsAreRefusedBeforehand() {
    assertThatThrownBy(() -> SafeFiles.check(List.of(folder), List.of()))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> SafeFiles.check(List.of(folder.resolve("no/file")), List.of()))
        .hasMessageContaining("does not exist");
    assertThatThrownBy(
            () -> SafeFiles.check(List.of(folder.resolve("a"), folder.resolve("./a")), List.of()))
        .hasMessageContaining("two outputs");
  }

  @Test
  void aReplacedFileKeepsItsPermissionsAndIsNeverMorePublicMeanwhile() throws IOException {
    Assumptions.assumeTrue(
        folder.getFileSystem().supportedFileAttributeViews().contains("posix"),
        "Skipped: no POSIX permissions here");
    for (String rights : List.of("rw-------", "rw-rw-r--")) {
      Path file =
          Files.setPosixFilePermissions(
              Files.writeString(folder.resolve("map"), "old"),
              PosixFilePermissions.fromString(rights));
      SafeFiles.write(
          Map.of(
              file,
              out -> {
                try (Stream<Path> all = Files.list(folder)) {
                  assertThat(
                          Files.getPosixFilePermissions(
                              all.filter(other -> !other.equals(file)).findFirst().orElseThrow()))
                      .isEqualTo(PosixFilePermissions.fromString("rw-------"));
                }
              }),
          List.of());
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo(rights);
    }
  }

  @Test
  void aKilledRunsDraftIsRemovedButNotALiveOnes() throws IOException {
    Files.writeString(folder.resolve(".lensj-1.part"), "left by a killed run");
    Files.writeString(folder.resolve("download.part"), "not ours");
    try (FileChannel live =
        FileChannel.open(
            folder.resolve(".lensj-2.part"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      live.lock();
      SafeFiles.write(Map.of(folder.resolve("a"), NEW, folder.resolve("b"), NEW), List.of());
    }
    assertThat(folder.toFile().list()).containsOnly("a", "b", ".lensj-2.part", "download.part");
  }
}
