/**
 * Internal: the values that travel: grids, footprints, galaxies, shear and maps.
 *
 * <p>x runs right (west) and y runs up (north). γ1 &gt; 0 stretches along x, and γ2 &gt; 0 along
 * the diagonal from lower left to upper right. Images are row-major with the bottom row first; only
 * the borders to ImageJ and ImgLib2 turn them over. Arrays are never changed once they are in a
 * record.
 */
@NullMarked
package org.lensj.data;

import org.jspecify.annotations.NullMarked;
