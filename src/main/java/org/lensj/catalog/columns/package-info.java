/** Internal: which column holds what. */
@NullMarked
package org.lensj.catalog.columns;

import org.jspecify.annotations.NullMarked;
