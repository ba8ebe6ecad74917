/** Internal: the figures and the page that tell of a weighed cluster. */
@NullMarked
package org.lensj.picture.page;

import org.jspecify.annotations.NullMarked;
