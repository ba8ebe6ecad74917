/**
 * Internal: what is read from shear or from a map. Apertures, filters, profiles, fits and peaks.
 */
@NullMarked
package org.lensj.measure;

import org.jspecify.annotations.NullMarked;
