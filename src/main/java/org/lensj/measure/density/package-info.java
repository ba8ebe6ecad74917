/**
 * Internal: the whole projected mass, as fitted haloes plus what the shear that they leave shows.
 */
@NullMarked
package org.lensj.measure.density;

import org.jspecify.annotations.NullMarked;
