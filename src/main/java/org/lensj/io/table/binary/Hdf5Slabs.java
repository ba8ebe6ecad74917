package org.lensj.io.table.binary;

import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.NoParent;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayout;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The bytes of a dataset's rows, held a slab at a time so that no chunk is unpacked twice. */
final class Hdf5Slabs {
  private static final int BYTES = 1 << 18;

  private final HdfBackingStorage storage;
  private final DatasetBase dataset;
  private final long[] shape;
  private final int stride;
  private final int slabRows;
  private ByteBuffer slab = ByteBuffer.allocate(0);
  private long first;
  private long end;

  Hdf5Slabs(HdfBackingStorage storage, long address) {
    this.storage = storage;
    ObjectHeader header = ObjectHeader.readObjectHeader(storage, address);
    dataset = (DatasetBase) DatasetLoader.createDataset(storage, header, "", NoParent.INSTANCE);
    shape = dataset.getDimensionsAsLong();
    stride = Math.toIntExact(dataset.getSizeInBytes() / shape[0]);
    slabRows =
        dataset instanceof ChunkedDataset chunked
            ? chunked.getChunkDimensions()[0]
            : Math.max(1, BYTES / stride);
  }

  /** The bytes of a row. */
  int stride() {
    return stride;
  }

  ByteBuffer slab() {
    return slab;
  }

  /** Where a row begins in the slab. */
  int start(long row) {
    return (int) (row - first) * stride;
  }

  /** Makes the slab hold a row, and tells how many rows it holds from there on. */
  int reach(long row) {
    if (row < first || row >= end) {
      first = row - row % slabRows;
      end = Math.min(shape[0], first + slabRows);
      slab = isWritten() ? read() : filled();
    }
    return (int) (end - row);
  }

  private ByteBuffer read() {
    long[] corner = new long[shape.length];
    corner[0] = first;
    int[] size = Arrays.stream(shape).mapToInt(length -> (int) length).toArray();
    size[0] = (int) (end - first);
    if (dataset.getDataLayout() == DataLayout.COMPACT) {
      return copy(dataset.getDataBuffer().position((int) first * stride));
    }
    if (dataset instanceof ContiguousDataset plain) {
      return copy(
          storage.readBufferFromAddress(plain.getDataAddress() + first * stride, size[0] * stride));
    }
    return dataset.getSliceDataBuffer(corner, size);
  }

  private static ByteBuffer copy(ByteBuffer bytes) {
    return ByteBuffer.allocate(bytes.remaining()).put(bytes);
  }

  /** jHDF gives zeros for a chunk that was never written, whatever the fill value. */
  private boolean isWritten() {
    if (dataset.isEmpty() || !(dataset instanceof ChunkedDataset chunked) || fill().length == 0) {
      return !dataset.isEmpty();
    }
    int[] corner = new int[shape.length];
    corner[0] = Math.toIntExact(first);
    try {
      return chunked.getRawChunkBuffer(corner).hasRemaining();
    } catch (HdfException e) {
      if (String.valueOf(e.getMessage()).startsWith("No chunk")) {
        return false;
      }
      throw e;
    }
  }

  private ByteBuffer filled() {
    byte[] fill = fill();
    ByteBuffer bytes = ByteBuffer.allocate((int) (end - first) * stride);
    while (fill.length > 0 && bytes.hasRemaining()) {
      bytes.put(fill);
    }
    return bytes;
  }

  private byte[] fill() {
    return dataset.getHeader().getMessagesOfType(FillValueMessage.class).stream()
        .filter(message -> message.isFillValueDefined() && message.getFillValue() != null)
        .map(message -> copy(message.getFillValue().duplicate()).array())
        .findFirst()
        .orElse(new byte[0]);
  }
}
