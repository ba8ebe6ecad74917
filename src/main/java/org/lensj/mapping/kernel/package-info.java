/** Internal: the paper's finite-field kernels, on cells and on galaxies. */
@NullMarked
package org.lensj.mapping.kernel;

import org.jspecify.annotations.NullMarked;
