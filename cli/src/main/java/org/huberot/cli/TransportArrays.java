package org.huberot.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.Heap;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.experiments.Json;

/** Plans and potentials as arrays for Python and R. */
final class TransportArrays {
    /** A move is two doubles, which are copied on the way to their Base64 text and into the reply. */
    private static final double BYTES_PER_MOVE = 120;

    /**
     * The atoms that the rows or columns of a plan stand for. They include the empty bins of a histogram and all labels of a space, which a
     * measure leaves out.
     *
     * @param places for each atom of the measure, its place among those shown
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Layout(Measure shown, int[] places) {
        static Layout of(Measure measure) {
            int[] places = IntStream.range(0, measure.size()).toArray();
            double[] positions;
            if (measure instanceof LineMeasure line && line.emptyBins().length > 0) {
                positions = DoubleStream.concat(Arrays.stream(line.values()), Arrays.stream(line.emptyBins()))
                        .sorted()
                        .distinct()
                        .toArray();
            } else if (!measure.space().labels().isEmpty()) {
                positions = IntStream.range(0, measure.space().labels().size())
                        .asDoubleStream()
                        .toArray();
            } else {
                return new Layout(measure, places);
            }
            Arrays.setAll(places, atom -> Arrays.binarySearch(positions, measure.coordinate(atom, 0)));
            double[] masses = new double[positions.length];
            for (int atom = 0; atom < places.length; atom++) {
                masses[places[atom]] += measure.mass(atom);
            }
            double[][] points = Arrays.stream(positions)
                    .mapToObj(position -> new double[] {position})
                    .toArray(double[][]::new);
            return new Layout(PointCloud.fromMasses(points, masses).in(measure.space()), places);
        }
    }

    private TransportArrays() {}

    static Json of(AllPairs.Sides sides, List<AllPairs.Pair> pairs, TransportOrder order) {
        List<Layout> sources = layouts(sides.from());
        List<Layout> targets = sides.to().map(TransportArrays::layouts).orElse(sources);
        if (order.wantsPlans()) {
            long[] moves = {0};
            pairs.forEach(pair -> pair.transport().orElseThrow().plan().forEach((from, to, mass) -> moves[0]++));
            Heap.require(BYTES_PER_MOVE * moves[0], "plans of " + moves[0] + " moves");
        }
        List<Json> solved = new ArrayList<>();
        for (AllPairs.Pair pair : pairs) {
            Json json = new Json().put("source", pair.source()).put("target", pair.target());
            Transport transport = pair.transport().orElseThrow();
            Layout rows = sources.get(pair.source());
            Layout columns = targets.get(pair.target());
            if (order.wantsPlans()) {
                addPlan(json, transport, rows, columns);
            }
            if (order.wantsPotentials()) {
                addPotentials(json, transport, rows, columns, sides.surcharge());
            }
            solved.add(json);
        }
        Json json = new Json().put("pairs", solved).put("sources", forms(sources));
        return sides.to().isPresent() ? json.put("targets", forms(targets)) : json;
    }

    private static List<Layout> layouts(Sample sample) {
        return sample.measures().stream().map(Layout::of).toList();
    }

    private static List<Json> forms(List<Layout> layouts) {
        return layouts.stream().map(layout -> Packed.of(layout.shown())).toList();
    }

    /** The cell of each move, counted row by row, and its mass. A cell may come more than once. */
    private static void addPlan(Json json, Transport transport, Layout rows, Layout columns) {
        DoubleStream.Builder cells = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        double width = columns.shown().size();
        transport.plan().forEach((from, to, mass) -> {
            cells.add(rows.places()[from] * width + columns.places()[to]);
            masses.add(mass);
        });
        json.put("cells", Packed.of(cells.build().toArray()))
                .put("masses", Packed.of(masses.build().toArray()));
    }

    /** The second c-transform runs over all rows, so that f + g stays within the cost between two atoms without mass too. */
    private static void addPotentials(Json json, Transport transport, Layout rows, Layout columns, double surcharge) {
        Cost cost = transport.problem().cost();
        Cost back = cost.isSigned() ? Cost.signed(/* upward= */ cost.downward(), /* downward= */ cost.upward()) : cost;
        Measure source = rows.shown();
        double[] f = Transport.cTransform(transport.problem().target(), transport.targetPotential(), source, cost);
        double[] g = Transport.cTransform(
                PointCloud.fromSamples(source.points()).in(source.space()), f, columns.shown(), back);
        json.put(
                        "sourcePotential",
                        Packed.of(
                                Arrays.stream(f).map(value -> value + surcharge).toArray()))
                .put("targetPotential", Packed.of(g));
    }
}
