/** Internal: error maps from noise draws, the B-mode test, and the estimators' noise power. */
@NullMarked
package org.lensj.noise;

import org.jspecify.annotations.NullMarked;
