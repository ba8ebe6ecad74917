/** Internal: the formats that STIL reads for us: VOTable, and the rarer FITS tables. */
@NullMarked
package org.lensj.io.table.stil;

import org.jspecify.annotations.NullMarked;
