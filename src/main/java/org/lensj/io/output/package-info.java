/** Internal: results as the bytes of whatever format a file's name asks for. */
@NullMarked
package org.lensj.io.output;

import org.jspecify.annotations.NullMarked;
