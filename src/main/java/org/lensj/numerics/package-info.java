/** Internal: transforms, solvers and parallel loops on primitive arrays. */
@NullMarked
package org.lensj.numerics;

import org.jspecify.annotations.NullMarked;
