/** Internal: rows to an observation, and the check of its sign. */
@NullMarked
package org.lensj.catalog;

import org.jspecify.annotations.NullMarked;
