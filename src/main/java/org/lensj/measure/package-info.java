/** Internal: an observation to numbers. */
@NullMarked
package org.lensj.measure;

import org.jspecify.annotations.NullMarked;
