/** Internal: what estimators share: smoothing, priors and the Fourier model of the shear. */
@NullMarked
package org.lensj.mapping.model;

import org.jspecify.annotations.NullMarked;
