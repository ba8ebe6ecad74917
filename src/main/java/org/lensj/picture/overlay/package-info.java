/** Internal: a map's contours over an image of the sky. */
@NullMarked
package org.lensj.picture.overlay;

import org.jspecify.annotations.NullMarked;
