/** Internal: cosmology, lens models and simulations. */
@NullMarked
package org.lensj.cosmos;

import org.jspecify.annotations.NullMarked;
