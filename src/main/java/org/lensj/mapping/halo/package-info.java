/**
 * Internal: κ as a sparse, positive sum of haloes plus a Gaussian field.
 *
 * <p>With the field integrated out, the haloes see the shear under the covariance C = 1/w + D P Dᴴ.
 * An <em>atom</em> a is a halo of one size on one pixel. Its <em>sensitivity</em> is √(aᵀ Q a) with
 * Q = Dᴴ C⁻¹ D, and its <em>signal</em> is the matched filter's S/N in what the fit leaves.
 */
@NullMarked
package org.lensj.mapping.halo;

import org.jspecify.annotations.NullMarked;
