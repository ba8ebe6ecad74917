package org.lensj.cli.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lensj.report.BadInputException;

/** A macro's text, however an editor saved it. */
final class MacroFile {
  private static final int MAX_BYTES = 16 << 20;

  private MacroFile() {}

  static String read(Path file) {
    if (file.toString().matches("(?is).*\\.(py|groovy|js|bsh)")) {
      throw new BadInputException(
          file + " is a script. Run it in Fiji; lensj macro takes ImageJ's macro language (.ijm).");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      String text = decoded(bytes);
      if (bytes.length > MAX_BYTES || text.indexOf(0) >= 0) {
        throw new BadInputException(file + " is not a macro's text.");
      }
      return text.replace("\uFEFF", "").replaceAll("\r\n?", "\n");
    } catch (IOException e) {
      throw new BadInputException(
          Files.exists(file)
              ? "The macro " + file + " cannot be read."
              : "There is no macro " + file + ".",
          e);
    }
  }

  private static String decoded(byte[] bytes) {
    if (bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1) {
      // FF FE or FE FF.
      return new String(bytes, StandardCharsets.UTF_16);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }
}
