/**
 * Internal: the rows that pass the cuts and lie in the cut-out, with the values that make a galaxy.
 */
@NullMarked
package org.lensj.catalog.selection;

import org.jspecify.annotations.NullMarked;
