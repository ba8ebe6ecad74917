/** Internal: files of any format as rows of numbers, and tables as CSV. */
@NullMarked
package org.lensj.io.table;

import org.jspecify.annotations.NullMarked;
