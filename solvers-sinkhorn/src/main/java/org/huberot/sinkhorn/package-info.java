/**
 * Entropic transport and barycenters.
 *
 * <p>Only this package is public. Each package inside it uses only those before it: {@code arithmetic}, {@code geometry}, {@code kernel},
 * {@code iteration}, {@code multiscale} and {@code sharp}.
 */
@NullMarked
package org.huberot.sinkhorn;

import org.jspecify.annotations.NullMarked;
