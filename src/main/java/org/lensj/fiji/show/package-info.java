/** Internal: puts a command's images, tables and plots before the user, or before a macro. */
@NullMarked
package org.lensj.fiji.show;

import org.jspecify.annotations.NullMarked;
