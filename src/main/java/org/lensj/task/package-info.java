/**
 * Internal: what users can ask for, whichever way they ask. A task declares its options once; the
 * dialog, the macro keys, the flags and the reference page are all derived from that.
 */
@NullMarked
package org.lensj.task;

import org.jspecify.annotations.NullMarked;
