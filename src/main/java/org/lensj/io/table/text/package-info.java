/** Internal: tables that are lines of text, and the sheets of workbooks. */
@NullMarked
package org.lensj.io.table.text;

import org.jspecify.annotations.NullMarked;
