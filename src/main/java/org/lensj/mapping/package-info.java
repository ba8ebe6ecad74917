/** Internal: an observation to a map with errors. {@link MassMapping} is the way in. */
@NullMarked
package org.lensj.mapping;

import org.jspecify.annotations.NullMarked;
