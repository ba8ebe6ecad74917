/** Internal: dialogs that are laid out from a command's options. */
@NullMarked
package org.lensj.fiji.dialog;

import org.jspecify.annotations.NullMarked;
