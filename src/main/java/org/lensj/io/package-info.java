/** Internal: bytes in and out. It knows no column's meaning. */
@NullMarked
package org.lensj.io;

import org.jspecify.annotations.NullMarked;
