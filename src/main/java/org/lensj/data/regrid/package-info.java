/** Internal: from an image's own pixels to square ones with north up and east left. */
@NullMarked
package org.lensj.data.regrid;

import org.jspecify.annotations.NullMarked;
