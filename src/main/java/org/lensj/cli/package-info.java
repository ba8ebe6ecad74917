/** The command line. Its commands and flags are kept; its classes are internal. */
@NullMarked
package org.lensj.cli;

import org.jspecify.annotations.NullMarked;
