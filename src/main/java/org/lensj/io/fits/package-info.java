/** Internal: FITS images as planes, and back. */
@NullMarked
package org.lensj.io.fits;

import org.jspecify.annotations.NullMarked;
