/**
 * Measures, problems, results and the interfaces that plugins implement.
 *
 * <p>Data flows one way: measures form a {@link org.huberot.api.Sample}, an {@link org.huberot.api.Estimator} poses
 * problems on it, solvers answer them, and a {@link org.huberot.api.Context} connects the three by name.
 */
@NullMarked
package org.huberot.api;

import org.jspecify.annotations.NullMarked;
