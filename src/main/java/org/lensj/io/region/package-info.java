/** Internal: DS9's region files, read as areas and written from contours and peaks. */
@NullMarked
package org.lensj.io.region;

import org.jspecify.annotations.NullMarked;
