/** Internal: cosmology, lens models and simulations. */
@NullMarked
package org.lensj.lens;

import org.jspecify.annotations.NullMarked;
