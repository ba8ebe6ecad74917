/** Internal: tells a file's format, and finds the catalogue in it. */
@NullMarked
package org.lensj.io.table.file;

import org.jspecify.annotations.NullMarked;
