/**
 * How far to trust a center. The analyses are plugins, called by name; {@link org.huberot.robustness.PopulationLevel},
 * {@link org.huberot.robustness.ClosedForms} and {@link org.huberot.robustness.SimulatedEfficiency} serve population
 * models. The theory is in sections 3.3 and 3.4 of Cardoso-Perelló and González-Sanz, <i>Huber–Wasserstein barycenters
 * for robust distribution-valued data</i>.
 */
@NullMarked
package org.huberot.robustness;

import org.jspecify.annotations.NullMarked;
