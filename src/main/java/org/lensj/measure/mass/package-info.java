/** Internal: finds the haloes in a field and fits their masses. */
@NullMarked
package org.lensj.measure.mass;

import org.jspecify.annotations.NullMarked;
