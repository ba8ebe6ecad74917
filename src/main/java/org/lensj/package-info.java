/**
 * LensJ's Java API: {@link org.lensj.LensJ}, {@link org.lensj.ShearData} and {@link
 * org.lensj.MassMap}. These and the SciJava commands keep working in later releases; every other
 * package is internal.
 */
@NullMarked
package org.lensj;

import org.jspecify.annotations.NullMarked;
