/**
 * LensJ's Java API: {@link org.lensj.LensJ}, {@link org.lensj.GalaxyCatalog}, {@link
 * org.lensj.ShearData}, {@link org.lensj.MassMap} and {@link org.lensj.LensStack}. These and the
 * SciJava commands keep working in later releases; every other package is internal.
 */
@NullMarked
package org.lensj;

import org.jspecify.annotations.NullMarked;
