package org.huberot.sinkhorn.sharp;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;
import org.huberot.sinkhorn.kernel.CTransform;

/**
 * A lower bound on the least unsmoothed objective Σ λᵢ T(ν, μᵢ) over all ν on the places of a geometry.
 *
 * <p>Any functions fᵢ on the places with Σ λᵢ fᵢ = 0 give the bound Σ λᵢ ∫ fᵢ^c dμᵢ. These start as the c-transforms of potentials on the inputs, less
 * their weighted mean. The transforms are exact, so the bound holds whatever the iteration left out.
 */
final class DualBound {
    private final Marginals inputs;
    private final int size;
    private final CTransform transform;
    private final Machine machine;

    /** On the support of each input. */
    final double[][] potentials;

    /** Starts from the potentials ε log v. */
    DualBound(Scalings solved, CTransform transform, Machine machine) {
        Smoothed problem = solved.sweep.problem;
        inputs = problem.inputs();
        size = problem.geometry().size();
        this.transform = transform;
        this.machine = machine;
        potentials = Marginals.zerosLike(solved.state);
        for (int input = 0; input < potentials.length; input++) {
            machine.arithmetic()
                    .addScaled(problem.epsilon(), solved.state[input], potentials[input], potentials[input].length);
        }
    }

    /** One more round of c-transforms, which can only raise the bound. Returns the bound, less what rounding may have added. */
    double improve() {
        Arithmetic arithmetic = machine.arithmetic();
        double[][] negated = new double[inputs.count()][];
        machine.workers()
                .forEach(
                        negated.length,
                        input -> negated[input] = transform.atPlaces(inputs.supports[input], potentials[input]));
        double[] mean = new double[size];
        for (int input = 0; input < negated.length; input++) {
            arithmetic.addScaled(inputs.weights[input], negated[input], mean, size);
        }
        machine.workers().forEach(negated.length, input -> {
            arithmetic.subtractFrom(mean, negated[input]);
            double[] highest = transform.atPoints(inputs.supports[input], negated[input]);
            Arrays.setAll(potentials[input], atom -> 0 - highest[atom]);
        });
        DoubleSummaryStatistics bound = new DoubleSummaryStatistics();
        for (int input = 0; input < negated.length; input++) {
            for (int atom = 0; atom < potentials[input].length; atom++) {
                double potential = potentials[input][atom];
                bound.accept(
                        inputs.weights[input] * inputs.masses[input][atom] * (potential - 8 * Math.ulp(potential)));
            }
        }
        return Math.max(0, bound.getSum());
    }
}
