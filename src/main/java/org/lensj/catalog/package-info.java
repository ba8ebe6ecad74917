/** Internal: galaxies and their shapes, and how they become a shear field. */
@NullMarked
package org.lensj.catalog;

import org.jspecify.annotations.NullMarked;
