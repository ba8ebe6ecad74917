/**
 * The commands of Plugins &gt; LensJ. Scripts pass these classes to {@code CommandService}; see
 * {@link org.lensj.fiji.LensJCommand} for their inputs and outputs.
 */
@NullMarked
package org.lensj.fiji.command;

import org.jspecify.annotations.NullMarked;
