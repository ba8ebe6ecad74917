/** Internal: arithmetic and logic on the cells of one row, as in --where. */
@NullMarked
package org.lensj.catalog.expression;

import org.jspecify.annotations.NullMarked;
