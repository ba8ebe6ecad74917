/** Internal: what a run tells its user. Messages, progress, errors, tables and charts. */
@NullMarked
package org.lensj.report;

import org.jspecify.annotations.NullMarked;
