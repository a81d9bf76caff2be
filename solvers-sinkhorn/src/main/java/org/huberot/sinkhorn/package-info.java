/**
 * Entropic transport and barycenters.
 *
 * <p>One loop, {@code ScalingLoop}, iterates a {@code Sweep}. A sweep sees the cost only through a {@code Kernel}, which
 * the {@code Geometry} picks for the ε at hand. Hot loops sit behind {@code Arithmetic}.
 */
@NullMarked
package org.huberot.sinkhorn;

import org.jspecify.annotations.NullMarked;
