/** Internal: what each menu command does with ImageJ's images, ROIs and tables. */
@NullMarked
package org.lensj.fiji.action;

import org.jspecify.annotations.NullMarked;
