package org.huberot.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Approach;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Feature;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SharedSupport;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;

/**
 * The unregularised barycenter on a fixed support, as a linear program.
 *
 * <p>There is one variable for each place and each atom with mass. The library's answer is not taken on trust: its
 * center is priced by exact transport and its multipliers give a lower bound, and the relative gap is the residual.
 */
public final class LinearProgramSolver implements BarycenterSolver {
    private static final long MOST_VARIABLES = 25_000;
    private static final long MOST_CONSTRAINTS = 800;

    static {
        // Otherwise the library prints a notice about hardware profiles on standard output.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    @Override
    public String name() {
        return "lp";
    }

    @Override
    public String description() {
        return "Exact on a fixed support, for any cost; small problems only.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.TOLERANCE);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SPACE, Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        Sample sample = problem.sample();
        long places = SharedSupport.of(sample).places().size();
        long atoms = Arrays.stream(sample.weighted())
                .mapToLong(i -> sample.measure(i).support().length)
                .sum();
        long constraints = atoms + places * (sample.weighted().length - 1);
        if (places * atoms > MOST_VARIABLES || constraints > MOST_CONSTRAINTS) {
            return Optional.of("it would have " + places * atoms + " variables and " + constraints
                    + " constraints, and the limits are " + MOST_VARIABLES + " and " + MOST_CONSTRAINTS
                    + "; use `--solver sinkhorn`, with a small `--eta` to come close");
        }
        return Heap.refusal(3.0 * Double.BYTES * places * atoms * constraints, "this linear program");
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.LINEAR_PROGRAM);
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        context.progress("linear program", 0);
        Sample all = problem.sample();
        int[] inputs = all.weighted();
        Sample sample = all.select(inputs);
        SharedSupport shared = SharedSupport.of(all);
        int[] places = IntStream.range(0, shared.places().size()).toArray();
        int size = places.length;

        // The plan from atom k, counted over all inputs, to place x is variable k × size + x.
        int[] firstAtom = new int[inputs.length + 1];
        DoubleStream.Builder prices = DoubleStream.builder();
        for (int i = 0; i < inputs.length; i++) {
            int[] support = sample.measure(i).support();
            firstAtom[i + 1] = firstAtom[i] + support.length;
            double weight = sample.weight(i);
            Arrays.stream(Atoms.inOrder(sample.measure(i), support)
                            .matrix(Atoms.inOrder(shared.places(), places), problem.cost()))
                    .flatMapToDouble(Arrays::stream)
                    .forEach(cost -> prices.add(weight * cost));
        }
        double[] objective = prices.build().toArray();
        double scale =
                Math.max(Double.MIN_NORMAL, Arrays.stream(objective).max().orElseThrow());
        LinearSolver.Builder program = LinearSolver.newBuilder(
                        Arrays.stream(objective).map(price -> price / scale).toArray())
                .lower(0);
        constrain(program, sample, firstAtom, size);
        Optimisation.Result result = program.solve();
        if (!result.getState().isFeasible()) {
            throw new InvalidInputException(
                    "the linear program could not be solved (" + result.getState() + "); use `--solver sinkhorn`");
        }

        double[] masses = new double[size];
        for (int variable = 0; variable < firstAtom[1] * size; variable++) {
            masses[variable % size] += Math.max(0, result.doubleValue(variable));
        }
        Measure center = shared.measure(masses);
        double[][] potentials = new double[all.size()][0];
        Access1D<?> multipliers = result.getMultipliers().orElseThrow();
        for (int i = 0; i < inputs.length; i++) {
            int[] support = sample.measure(i).support();
            potentials[inputs[i]] = new double[sample.measure(i).size()];
            for (int k = 0; k < support.length; k++) {
                potentials[inputs[i]][support[k]] =
                        -scale * multipliers.doubleValue(firstAtom[i] + k) / sample.weight(i);
            }
        }
        Bounds bounds = new Bounds(all, problem.cost(), context);
        Bounds.Upper upper = bounds.upper(center);
        double gap =
                Math.max(0, upper.value() - bounds.lower(shared.places(), potentials)) / (upper.value() + 1e-6 * scale);
        boolean proven = upper.converged() && gap <= context.settings().get(Parameters.TOLERANCE);
        return Barycenter.of(
                        center,
                        upper.value(),
                        new Convergence(proven, 0, gap),
                        context.settings().resolve(parameters()))
                .withPotentials(potentials);
    }

    /** Each atom sends its mass, and every plan brings to each place what the first plan does. */
    private static void constrain(LinearSolver.Builder program, Sample sample, int[] firstAtom, int size) {
        int variables = firstAtom[sample.size()] * size;
        for (int i = 0; i < sample.size(); i++) {
            int[] support = sample.measure(i).support();
            for (int k = 0; k < support.length; k++) {
                double[] row = new double[variables];
                Arrays.fill(row, (firstAtom[i] + k) * size, (firstAtom[i] + k + 1) * size, 1);
                program.equality(sample.measure(i).mass(support[k]), row);
            }
        }
        // The constraint for the last place follows from the others.
        for (int i = 1; i < sample.size(); i++) {
            for (int place = 0; place < size - 1; place++) {
                double[] row = new double[variables];
                for (int atom = 0; atom < firstAtom[i + 1]; atom++) {
                    row[atom * size + place] = atom < firstAtom[1] ? 1 : atom >= firstAtom[i] ? -1 : 0;
                }
                program.equality(0, row);
            }
        }
    }
}
