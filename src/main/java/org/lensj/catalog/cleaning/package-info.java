/** Internal: rows to galaxies, with a count of those that are dropped. */
@NullMarked
package org.lensj.catalog.cleaning;

import org.jspecify.annotations.NullMarked;
