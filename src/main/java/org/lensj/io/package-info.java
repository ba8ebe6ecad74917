/** Internal: users' files in, and FITS and CSV out. */
@NullMarked
package org.lensj.io;

import org.jspecify.annotations.NullMarked;
