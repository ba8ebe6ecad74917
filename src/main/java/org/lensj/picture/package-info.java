/** Internal: maps and charts drawn with Java2D, with no display and no ImageJ. */
@NullMarked
package org.lensj.picture;

import org.jspecify.annotations.NullMarked;
