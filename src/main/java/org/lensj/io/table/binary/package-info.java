/** Internal: FITS, Parquet and HDF5 tables, read in batches of primitive values. */
@NullMarked
package org.lensj.io.table.binary;

import org.jspecify.annotations.NullMarked;
