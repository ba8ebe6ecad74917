/**
 * Internal: the recipes of the surveys' catalogues, and how they combine with the user's options.
 */
@NullMarked
package org.lensj.catalog.survey;

import org.jspecify.annotations.NullMarked;
