/**
 * Internal: images and ROIs between ImageJ and the plane. ImageJ's rows run down, and its ROI
 * coordinates put a pixel's centre at half a pixel; both are converted here and nowhere else.
 */
@NullMarked
package org.lensj.fiji.image;

import org.jspecify.annotations.NullMarked;
