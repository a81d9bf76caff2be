package org.huberot.regression;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * Chooses bandwidths by leaving inputs out. The loss is the mean of the held-out distances W₂, each clipped at the value below which the share
 * {@code keep} of them lay under the best candidate of a first look. So outliers, which no bandwidth predicts, cannot decide, while a feature that
 * concerns few inputs still counts.
 */
final class BandwidthSearch {
    private static final double KEEP = 0.85;

    /** The widest candidate, in robust standard deviations of each covariate, is nearly a global fit. Each next one is narrower by the step. */
    private static final double WIDEST = 2;

    private static final double STEP = 1.5;
    private static final int MOST_STEPS = 14;

    /** The search downward ends after so many candidates that were no better. */
    private static final int PATIENCE = 3;

    /** Distances are clipped at so many times that quantile, which on clean data leaves nearly all of them alone. */
    private static final double CLIP = 2;

    /** In a typical window with fewer inputs, one outlier would have a third of the weight. */
    private static final double FEWEST_IN_WINDOW = 4.5;

    private final Smoother smoother;
    private final Windows windows;
    private final int[] inputs;
    private final double[] weights;
    private final double keep;
    private final double[] spreads;

    /** The held-out distances of each candidate, which is its number of steps for each covariate. */
    private final Map<List<Integer>, double[]> tried = new LinkedHashMap<>();

    BandwidthSearch(Smoother smoother, Windows windows, Sample sample, Context context) {
        this.smoother = smoother;
        this.windows = windows;
        inputs = spreadOver(windows, sample.weighted(), smoother.affordable());
        weights = sample.select(inputs).weights();
        keep = context.settings().find(Parameters.KEEP).orElse(KEEP);
        spreads = windows.spreads();
        for (int steps = 0; steps <= MOST_STEPS && (steps == 0 || steps - best().get(0) <= PATIENCE); steps++) {
            visit(Collections.nCopies(spreads.length, steps));
        }
        // Two covariates need not matter alike, so each is then changed alone.
        for (List<Integer> from = List.of(); spreads.length > 1 && !from.equals(best()); ) {
            from = best();
            for (int axis = 0; axis < spreads.length; axis++) {
                for (int change : new int[] {-1, 1}) {
                    List<Integer> next = new ArrayList<>(from);
                    next.set(axis, Math.max(0, Math.min(MOST_STEPS, from.get(axis) + change)));
                    visit(next);
                }
            }
        }
    }

    /** At most so many of some inputs, evenly spread along the covariates, in ascending positions. */
    static int[] spreadOver(Windows windows, int[] all, int most) {
        List<Integer> order = Arrays.stream(all)
                .boxed()
                .sorted(Comparator.comparing(windows::point, Arrays::compare))
                .toList();
        int count = Math.min(most, all.length);
        return IntStream.range(0, count)
                .map(k -> order.get((int) ((k + 0.5) * all.length / count)))
                .sorted()
                .toArray();
    }

    private void visit(List<Integer> candidate) {
        if (!tried.containsKey(candidate) && (tried.isEmpty() || holdsEnough(bandwidths(candidate)))) {
            tried.put(
                    candidate,
                    smoother.heldOut(inputs, bandwidths(candidate)).stream()
                            .mapToDouble(Distance::value)
                            .toArray());
        }
    }

    private boolean holdsEnough(double[] bandwidths) {
        return Vectors.median(Arrays.stream(inputs)
                        .mapToDouble(i -> windows.holding(windows.point(i), bandwidths))
                        .toArray())
                >= FEWEST_IN_WINDOW;
    }

    private double[] bandwidths(List<Integer> candidate) {
        return IntStream.range(0, spreads.length)
                .mapToDouble(axis -> new BigDecimal(
                                WIDEST * spreads[axis] / Math.pow(STEP, candidate.get(axis)), new MathContext(3))
                        .doubleValue())
                .toArray();
    }

    private Map<List<Integer>, Double> losses() {
        int rank = Math.max(0, (int) Math.ceil(keep * inputs.length - 1e-9) - 1);
        double clip = keep == 1
                ? Double.POSITIVE_INFINITY
                : CLIP
                        * tried.values().stream()
                                .mapToDouble(distances ->
                                        Arrays.stream(distances).sorted().toArray()[rank])
                                .min()
                                .orElseThrow();
        Map<List<Integer>, Double> losses = new LinkedHashMap<>();
        tried.forEach((candidate, distances) -> losses.put(
                candidate,
                Vectors.dot(
                        weights,
                        Arrays.stream(distances)
                                .map(distance -> Math.min(clip, distance))
                                .toArray())));
        return losses;
    }

    /** Of candidates that are equal but for rounding, the first. */
    private List<Integer> best() {
        Map<List<Integer>, Double> losses = losses();
        double least = Collections.min(losses.values());
        return losses.entrySet().stream()
                .filter(each -> each.getValue() <= least * (1 + 1e-6))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    double[] chosen() {
        return bandwidths(best());
    }

    Findings tell(Findings given) {
        List<List<Object>> rows = losses().entrySet().stream()
                .sorted(Comparator.comparing(each -> bandwidths(each.getKey()), Arrays::compare))
                .map(each -> List.<Object>of(
                        String.join(
                                ",",
                                Covariates.of("width", bandwidths(each.getKey()))
                                        .labels("width")),
                        each.getValue()))
                .toList();
        Findings findings =
                given.with("heldOut", inputs.length).withTable("crossValidation", List.of("bandwidth", "loss"), rows);
        return best().stream().allMatch(steps -> steps == 0)
                ? findings.withNote(
                        "the widest window predicted best, so the data show no more than a straight trend, if any")
                : findings;
    }
}
