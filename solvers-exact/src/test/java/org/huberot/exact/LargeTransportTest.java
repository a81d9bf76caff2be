package org.huberot.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

/** Transport without a stored matrix, and its starts from a coarser or an earlier problem. */
class LargeTransportTest {
    private static final Cost HUBER = Solving.huber(0.5).cost();
    private static final List<Cost> COSTS = List.of(
            HUBER,
            Solving.huber(0).cost(),
            Solving.quadratic().cost(),
            Solving.power(4).cost(),
            Cost.nonConvex(Math::sqrt, r -> 0.5 / Math.sqrt(r)),
            Cost.nonConvex(r -> Math.min(r * r, 1), r -> r < 1 ? 2 * r : 0),
            // Two plugins that misdescribe themselves.
            Cost.convex(HUBER::value, r -> 0),
            Cost.convex(Math::log1p, r -> 1 / (1 + r)));

    private static final Context CONTEXT =
            Solving.huber(1).with("solver", "simplex").context();

    /** Some are on a lattice, where costs tie; some have masses over many orders of magnitude; some have a far part. */
    private static PointCloud cloud(Random random, int size, int dimension) {
        boolean lattice = random.nextInt(3) == 0;
        double far = random.nextInt(4) == 0 ? 1e5 : 0;
        double[][] points = new double[size][];
        Arrays.setAll(
                points,
                atom -> random.doubles(dimension, -2, 2)
                        .map(x -> (lattice ? Math.rint(4 * x) / 4 : x) + (atom % 50 == 0 ? far : 0))
                        .toArray());
        return random.nextBoolean()
                ? PointCloud.fromSamples(points)
                : PointCloud.fromMasses(
                        points,
                        random.doubles(size).map(u -> Math.pow(u, 8) + 1e-30).toArray());
    }

    private static PointCloud gaussian(Random random, int size, int dimension) {
        return PointCloud.fromSamples(Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(dimension)
                        .toArray())
                .limit(size)
                .toArray(double[][]::new));
    }

    /** The plan has its marginals, and potentials made feasible by trying every pair have its cost, which proves it optimal. */
    private static void requireOptimal(Transport transport) {
        TransportProblem problem = transport.problem();
        double[] sent = new double[problem.source().size()];
        double[] received = new double[problem.target().size()];
        transport.plan().forEach((from, to, mass) -> {
            sent[from] += mass;
            received[to] += mass;
        });
        assertThat(transport.convergence().converged()).isTrue();
        assertThat(Fixtures.l1(sent, problem.source().masses())
                        + Fixtures.l1(received, problem.target().masses()))
                .isLessThan(1e-12);
        double[] f = transport.sourcePotential();
        double[] g = Transport.cTransform(problem.source(), f, problem.target(), problem.cost());
        double[] terms = DoubleStream.concat(
                        IntStream.range(0, f.length)
                                .mapToDouble(atom -> f[atom] * problem.source().mass(atom)),
                        IntStream.range(0, g.length)
                                .mapToDouble(atom -> g[atom] * problem.target().mass(atom)))
                .toArray();
        assertThat(Arrays.stream(terms).sum())
                .isCloseTo(
                        transport.cost(),
                        within(1e-11 * Arrays.stream(terms).map(Math::abs).sum()));
    }

    @Property(tries = 40, seed = "1")
    void planWithoutAMatrixIsOptimal(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = 1 + random.nextInt(4);
        int size = 60 + random.nextInt(700);
        TransportProblem problem = new TransportProblem(
                cloud(random, size, dimension),
                cloud(random, 400_000 / size, dimension),
                COSTS.get(random.nextInt(COSTS.size())));
        assertThat(Arcs.between(Atoms.of(problem.source()), Atoms.of(problem.target()), problem.cost(), CONTEXT))
                .isInstanceOf(BoxedArcs.class);
        requireOptimal(CONTEXT.solve(problem));
    }

    @Property(tries = 16, seed = "6")
    void planFromABalancedStartIsOptimal(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = Arcs.LOW_DIMENSION + 1 + random.nextInt(8);
        int size = 20 + random.nextInt(700);
        requireOptimal(CONTEXT.solve(new TransportProblem(
                cloud(random, size, dimension),
                cloud(random, 310_000 / size, dimension),
                COSTS.get(random.nextInt(COSTS.size())))));
    }

    @Test
    void balancedStartSavesMostPivotsOfThePlainOneOnAnyNumberOfThreads() {
        Random random = new Random(7);
        TransportProblem problem = new TransportProblem(gaussian(random, 900, 20), gaussian(random, 700, 20), HUBER);
        Arcs arcs = new StoredArcs(Atoms.of(problem.source()), Atoms.of(problem.target()), HUBER, CONTEXT);
        Start plain = Start.from(Forest.greedy(arcs).tree(), arcs, Shortlists.WIDTH, CONTEXT);
        int plainPivots = new NetworkSimplex(arcs, plain.tree(), CONTEXT)
                .solve(plain.lists())
                .iterations();

        Transport transport = CONTEXT.with(Parameters.THREADS, 1).solve(problem);
        assertThat(transport.cost()).isCloseTo(new Basis(arcs, plain.tree(), false, 700).cost(), within(1e-12));
        assertThat(transport.convergence().iterations()).isLessThan(plainPivots / 2);
        Transport threaded = CONTEXT.with(Parameters.THREADS, 3).solve(problem);
        assertThat(threaded.convergence()).isEqualTo(transport.convergence());
        assertThat(threaded.cost()).isEqualTo(transport.cost());
    }

    @Test
    void tiesAndHugeCostsInManyDimensionsLeaveThePlanExact() {
        double[][] corners = new double[600][6];
        IntStream.range(0, corners.length).forEach(atom -> corners[atom][atom % 6] = 1);
        PointCloud origin = PointCloud.fromSamples(new double[600][6]);
        assertThat(CONTEXT.solve(new TransportProblem(PointCloud.fromSamples(corners), origin, HUBER))
                        .cost())
                .isCloseTo(HUBER.value(1), within(1e-13));

        double[][] points = gaussian(new Random(8), 600, 6).points();
        points[0][0] = 1e100;
        double[][] shifted = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        Arrays.stream(shifted).forEach(point -> point[1] += 0.3);
        assertThat(CONTEXT.solve(new TransportProblem(
                                PointCloud.fromSamples(points), PointCloud.fromSamples(shifted), HUBER))
                        .cost())
                .isCloseTo(HUBER.value(0.3), within(1e-13));
    }

    @Property(tries = 4, seed = "5")
    void pivotsOnExcerptsReachTheOptimumOfTheWholeTree(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = 1 + random.nextInt(3);
        Atoms sources =
                Atoms.of(cloud(random, NetworkSimplex.LEAST_SOURCES_FOR_EXCERPTS + random.nextInt(300), dimension));
        Atoms sinks = Atoms.of(cloud(random, 20 + random.nextInt(300), dimension));
        Arcs arcs = new StoredArcs(sources, sinks, COSTS.get(random.nextInt(COSTS.size())), CONTEXT);
        SpanningTree tree = Forest.greedy(arcs).tree();
        new NetworkSimplex(arcs, tree, CONTEXT)
                .approach(Start.from(tree, arcs, Shortlists.WIDTH, CONTEXT).lists());

        double[] sent = new double[sources.size()];
        double[] received = new double[sinks.size()];
        double rounding = 1e-12 * tree.largestPotential();
        tree.forEachFlow((source, sink, flow, cost) -> {
            sent[source] += flow;
            received[sink] += flow;
            assertThat(cost).isEqualTo(arcs.cost(source, sink));
            assertThat(tree.potential[tree.sinks + source] + tree.potential[sink])
                    .isCloseTo(cost, within(rounding));
        });
        assertThat(Fixtures.l1(sent, sources.masses) + Fixtures.l1(received, sinks.masses))
                .isLessThan(1e-12);
        assertThat(IntStream.range(0, sent.length * received.length)
                        .mapToDouble(pair -> arcs.cost(pair % sent.length, pair / sent.length)
                                - tree.potential[tree.sinks + pair % sent.length]
                                - tree.potential[pair / sent.length])
                        .min()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(-rounding);
    }

    @Property(tries = 100, seed = "2")
    void boxesListTheSameArcsAsTheMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = 1 + random.nextInt(4);
        Atoms sources = Atoms.of(cloud(random, 40, dimension));
        Atoms sinks = Atoms.of(cloud(random, 1 + random.nextInt(600), dimension));
        Cost cost = COSTS.get(random.nextInt(COSTS.size()));
        Arcs stored = new StoredArcs(sources, sinks, cost, CONTEXT);
        SpanningTree tree = Forest.greedy(stored).tree();
        new NetworkSimplex(stored, tree, CONTEXT)
                .approach(Start.from(tree, stored, Shortlists.WIDTH, CONTEXT).lists());
        List<double[]> keys = new ArrayList<>();
        for (Arcs arcs : List.of(stored, new BoxedArcs(sources, sinks, cost))) {
            Shortlists lists = new Shortlists(arcs, Shortlists.WIDTH);
            lists.list(tree.potential, CONTEXT);
            keys.add(IntStream.range(0, lists.costs.length)
                    .mapToDouble(slot -> lists.costs[slot] - tree.potential[lists.sinks[slot]])
                    .toArray());
        }
        assertThat(keys.get(1)).containsExactly(keys.get(0));
    }

    @Test
    void translatedCloudCostsItsShiftInFewPivotsOnAnyNumberOfThreads() {
        Random random = new Random(3);
        double[][] points = Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
                .limit(6000)
                .toArray(double[][]::new);
        TransportProblem problem = new TransportProblem(
                PointCloud.fromSamples(points),
                PointCloud.fromSamples(Arrays.stream(points)
                        .map(point -> new double[] {point[0] + 0.3, point[1] + 0.1})
                        .toArray(double[][]::new)),
                HUBER);
        Transport transport = Solving.huber(0.5).with("threads", 1).transport(problem.source(), problem.target());
        assertThat(transport.isApproximate()).isFalse();
        assertThat(transport.cost()).isCloseTo(0.05, within(1e-13));
        assertThat(transport.convergence().iterations()).isLessThan(30 * points.length);
        assertThat(CONTEXT.with(Parameters.THREADS, 3).solve(problem).convergence())
                .isEqualTo(transport.convergence());
    }

    @Property(tries = 20, seed = "4")
    void earlierBasisSavesPivotsAndAnUnfitOneIsIgnored(@ForAll long seed) {
        Random random = new Random(seed);
        PointCloud source = cloud(random, 200 + random.nextInt(200), 2);
        PointCloud target = cloud(random, 200 + random.nextInt(200), 2);
        Transport earlier = CONTEXT.solve(
                new TransportProblem(source, target, Solving.quadratic().cost()));
        TransportProblem moved = new TransportProblem(
                PointCloud.fromMasses(
                        Arrays.stream(source.points())
                                .map(point -> Arrays.stream(point)
                                        .map(x -> x + 1e-4 * random.nextGaussian())
                                        .toArray())
                                .toArray(double[][]::new),
                        source.masses()),
                target,
                earlier.problem().cost());
        Transport warm = CONTEXT.solve(moved, earlier);
        requireOptimal(warm);
        assertThat(warm.convergence().iterations())
                .isLessThan(CONTEXT.solve(moved).convergence().iterations());
        requireOptimal(CONTEXT.solve(new TransportProblem(target, source, HUBER), earlier));
    }
}
