package org.lensj.io.table.binary;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;

/**
 * The pages of one column in one row group, unpacked one at a time. Parquet's own file reader holds
 * the whole group, which may be the whole file.
 */
final class ParquetPages implements PageReader {
  private static final int HEADER_BUFFER = 1 << 10;

  private final Path file;
  private final FileChannel channel;
  private final ColumnMetaData chunk;
  private final @Nullable Decompressor codec;
  private long position;

  ParquetPages(Path file, FileChannel channel, ColumnMetaData chunk) {
    this.file = file;
    this.channel = channel;
    this.chunk = chunk;
    long dictionary = chunk.getDictionary_page_offset();
    position =
        dictionary > 0
            ? Math.min(dictionary, chunk.getData_page_offset())
            : chunk.getData_page_offset();
    codec =
        switch (chunk.getCodec()) {
          case UNCOMPRESSED, GZIP -> null;
          case SNAPPY -> new SnappyDecompressor();
          case ZSTD -> new ZstdDecompressor();
          case LZ4_RAW -> new Lz4Decompressor();
          default ->
              throw new BadInputException(
                  "%s is compressed with %s, which LensJ does not read. Save it with snappy, zstd or gzip."
                      .formatted(file, chunk.getCodec()));
        };
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      long start = position;
      PageHeader header = header();
      if (!header.isSetDictionary_page_header()) {
        position = start;
        return null;
      }
      return new DictionaryPage(
          unpacked(body(header), 0, header.getUncompressed_page_size()),
          header.getDictionary_page_header().getNum_values(),
          Encoding.PLAIN);
    } catch (IOException e) {
      throw FileKind.damaged(file, e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = header();
        byte[] body = body(header);
        int size = header.getUncompressed_page_size();
        if (header.isSetData_page_header_v2()) {
          return secondVersion(header.getData_page_header_v2(), body, size);
        }
        if (header.isSetData_page_header()) {
          DataPageHeader page = header.getData_page_header();
          return new DataPageV1(
              unpacked(body, 0, size),
              page.getNum_values(),
              size,
              null,
              encoding(page.getRepetition_level_encoding()),
              encoding(page.getDefinition_level_encoding()),
              encoding(page.getEncoding()));
        }
      }
    } catch (IOException e) {
      throw FileKind.damaged(file, e);
    }
  }

  /** Here the levels come first, and are never compressed. */
  private DataPage secondVersion(DataPageHeaderV2 page, byte[] body, int size) throws IOException {
    int repetitions = page.getRepetition_levels_byte_length();
    int levels = repetitions + page.getDefinition_levels_byte_length();
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        encoding(page.getEncoding()),
        page.isIs_compressed() && size > levels
            ? unpacked(body, levels, size - levels)
            : BytesInput.from(body, levels, body.length - levels),
        null);
  }

  private static Encoding encoding(Enum<?> stored) {
    return Encoding.valueOf(stored.name());
  }

  private PageHeader header() throws IOException {
    var in =
        new BufferedInputStream(
            Channels.newInputStream(channel.position(position)), HEADER_BUFFER) {
          int unread() {
            return count - pos;
          }
        };
    PageHeader header = Util.readPageHeader(in);
    position = channel.position() - in.unread();
    return header;
  }

  private byte[] body(PageHeader header) throws IOException {
    if (header.getCompressed_page_size() > channel.size() - position
        || header.getUncompressed_page_size() > chunk.getTotal_uncompressed_size()) {
      throw new IOException("a page is longer than its column");
    }
    byte[] body = new byte[header.getCompressed_page_size()];
    new DataInputStream(Channels.newInputStream(channel.position(position))).readFully(body);
    position += body.length;
    if (header.isSetCrc()) {
      CRC32 sum = new CRC32();
      sum.update(body);
      if ((int) sum.getValue() != header.getCrc()) {
        throw new IOException("a page fails its checksum");
      }
    }
    return body;
  }

  private BytesInput unpacked(byte[] body, int from, int size) throws IOException {
    if (chunk.getCodec() == CompressionCodec.UNCOMPRESSED || size == 0) {
      return BytesInput.from(body, from, size);
    }
    byte[] bytes = new byte[size];
    int length;
    if (codec == null) {
      try (InputStream in =
          new GZIPInputStream(new ByteArrayInputStream(body, from, body.length - from), 1 << 16)) {
        length = in.readNBytes(bytes, 0, size) + in.readNBytes(1).length;
      }
    } else {
      length = codec.decompress(body, from, body.length - from, bytes, 0, size);
    }
    if (length != size) {
      throw new IOException("a page does not unpack to its stated length");
    }
    return BytesInput.from(bytes);
  }
}
