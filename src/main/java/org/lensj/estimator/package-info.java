/** Internal: the ways from shear to κ behind one interface, and the pipeline that they share. */
@NullMarked
package org.lensj.estimator;

import org.jspecify.annotations.NullMarked;
