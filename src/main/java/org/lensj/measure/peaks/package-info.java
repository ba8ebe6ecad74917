/** Internal: a map's peaks, and those that noise makes. */
@NullMarked
package org.lensj.measure.peaks;

import org.jspecify.annotations.NullMarked;
