/** Internal: the stand-alone ImageJ, with and without a display, and installation into Fiji. */
@NullMarked
package org.lensj.cli.host;

import org.jspecify.annotations.NullMarked;
