/** Internal: draws from a posterior of several haloes, and says how well. */
@NullMarked
package org.lensj.measure.mass.sampling;

import org.jspecify.annotations.NullMarked;
