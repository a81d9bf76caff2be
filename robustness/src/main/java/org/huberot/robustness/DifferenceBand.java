package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/** Each later group's center less the first group's, with one band that holds for all of them and all levels at once. */
final class DifferenceBand {
    /**
     * A test may reject only if some difference reaches this share of its pointwise margin, or the margin of the plain sandwich. That keeps a band from being
     * drawn in far. The whole margin would cost power, as the bootstrap is cautious, and more so among outliers.
     */
    private static final double LEAST_SUPPORT = 0.9;

    /** An end that is drawn in stops at this share of the difference. */
    private static final double JUST_CLEAR = 0.01;

    /** With fewer blocks than this, of several inputs each, the spread within blocks says more than that between them. */
    private static final int MANY_BLOCKS = 10;

    private final Grouping grouping;
    private final double[] levels;
    private final double confidence;
    private final List<SamplingError> groupErrors = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final SamplingError joint;
    /** By later group and level, as are the ends of the band. */
    private final double[] differences;

    /** The share of its standard error by which each difference is judged. */
    private final double[] shares;

    private final double[] lower;
    private final double[] upper;
    private final int askedLevels;
    private int shownLevels;

    /**
     * A band for the design that the dependence describes, or for independent inputs if there is none.
     *
     * @param shownLevels how many of the levels are reported. A further one is shown only if the test needs it.
     */
    DifferenceBand(
            Grouping grouping,
            List<Barycenter> fits,
            double[] levels,
            int shownLevels,
            Optional<Dependence> dependence,
            Context context) {
        this.grouping = grouping;
        this.levels = levels;
        askedLevels = shownLevels;
        this.shownLevels = shownLevels;
        confidence = context.settings().get(ErrorMethods.CONFIDENCE);
        int draws = context.settings().find(Conventions.REPLICATES).orElse(ErrorMethods.RESAMPLES);
        List<SamplingError> errors = new ArrayList<>();
        for (int group = 0; group < fits.size(); group++) {
            // Matched groups are resampled alike, so that the noise of their standard errors cancels.
            Context seeded = context.with(
                            Parameters.SEED,
                            context.random(grouping.matched() ? 0 : group).nextInt(Integer.MAX_VALUE))
                    .with(Conventions.REPLICATES, draws);
            Sample sample = grouping.sample(group);
            errors.add(new ErrorMethods(sample, fits.get(group), levels, seeded).by(ErrorMethods.Method.AUTO));
            groupErrors.add(errors.get(group));
            notes.addAll(BandsAnalysis.caveats(sample, fits.get(group), errors.get(group), ErrorMethods.Method.AUTO));
        }
        IntFunction<double[][]> byInput = group -> {
            Sample sample = grouping.sample(group);
            return Pulls.onLine(sample, fits.get(group), levels, context).terms(sample.weighted(), sample);
        };
        int blocks = grouping.blocks().size();
        boolean serial = dependence.filter(found -> found.serial).isPresent();
        if (grouping.matched()
                && blocks > 1
                && (serial || blocks >= MANY_BLOCKS || blocks * fits.size() == grouping.size())) {
            joint = matched(errors, dependence.orElseThrow().terms, byInput, context);
        } else {
            for (int group = 0; serial && group < errors.size(); group++) {
                errors.set(
                        group,
                        dependence
                                .orElseThrow()
                                .terms
                                .widen(group, byInput.apply(group), errors.get(group), confidence));
            }
            // Each block that was moved took one degree of freedom from the spread.
            joint = independent(
                    errors,
                    Math.sqrt((grouping.size() - fits.size()) / (grouping.size() - fits.size() - (blocks - 1.0))));
        }
        differences = IntStream.range(0, joint.intervals().size())
                .mapToDouble(cell -> fits.get(1 + cell / levels.length).line().quantile(levels[cell % levels.length])
                        - fits.get(0).line().quantile(levels[cell % levels.length]))
                .toArray();
        shares = shares(fits, context);
        double critical = joint.criticalValue(confidence);
        lower = cells().mapToDouble(cell -> differences[cell] - critical * error(cell))
                .toArray();
        upper = cells().mapToDouble(cell -> differences[cell] + critical * error(cell))
                .toArray();
    }

    private double[] shares(List<Barycenter> fits, Context context) {
        List<double[]> sandwiches = new ArrayList<>();
        for (int group = 0; group < fits.size(); group++) {
            Sample sample = grouping.sample(group);
            Optional<Linearisation> linear = Linearisation.of(sample, fits.get(group), levels, context);
            sandwiches.add(IntStream.range(0, levels.length)
                    .mapToDouble(k ->
                            linear.map(found -> found.norm(k, sample::weight)).orElse(Double.NaN))
                    .toArray());
        }
        return cells().mapToDouble(cell -> {
                    int group = 1 + cell / levels.length;
                    int k = cell % levels.length;
                    double share = Math.hypot(sandwiches.get(0)[k], sandwiches.get(group)[k])
                            / Math.hypot(
                                    groupErrors.get(0).intervals().get(k).error(),
                                    groupErrors.get(group).intervals().get(k).error());
                    return share > 0 ? Math.min(share, LEAST_SUPPORT) : LEAST_SUPPORT;
                })
                .toArray();
    }

    /** The degrees of freedom are the least that Welch's formula gives at any level. */
    private SamplingError independent(List<SamplingError> errors, double factor) {
        SamplingError first = errors.get(0);
        List<SamplingError.Interval> intervals = new ArrayList<>();
        double degrees = errors.stream().mapToDouble(SamplingError::degrees).sum();
        for (SamplingError other : errors.subList(1, errors.size())) {
            for (int k = 0; k < levels.length; k++) {
                double own = first.intervals().get(k).error();
                double error = Math.hypot(own, other.intervals().get(k).error());
                double share = Math.pow(own / error, 2);
                degrees = error > 0
                        ? Math.min(degrees, StudentisedTest.welch(share, first.degrees(), 1 - share, other.degrees()))
                        : degrees;
                intervals.add(new SamplingError.Interval(factor * error, 0, 0));
            }
        }
        int count =
                errors.stream().mapToInt(error -> error.draws().size()).min().orElseThrow();
        List<double[]> draws = IntStream.range(0, count)
                .mapToObj(draw -> lessFirst(
                        errors.stream().map(error -> error.draws().get(draw)).toList(), factor))
                .toList();
        return new SamplingError(
                first.method(),
                intervals,
                draws,
                degrees,
                errors.stream().allMatch(SamplingError::converged),
                List.of());
    }

    /** The groups' errors are subtracted block by block. */
    private SamplingError matched(
            List<SamplingError> errors, ErrorTerms design, IntFunction<double[][]> byInput, Context context) {
        List<double[][]> terms = IntStream.range(0, errors.size())
                .mapToObj(group -> design.scaledTo(group, byInput.apply(group), errors.get(group)))
                .toList();
        List<double[]> gaps = IntStream.range(0, terms.get(0).length)
                .mapToObj(term -> lessFirst(terms.stream().map(own -> own[term]).toList(), 1))
                .toList();
        List<SamplingError.Interval> intervals = IntStream.range(0, gaps.get(0).length)
                .mapToObj(cell -> new SamplingError.Interval(
                        gaps.stream().mapToDouble(gap -> gap[cell]).reduce(0, Math::hypot), 0, 0))
                .toList();
        Random random = context.random(errors.size());
        List<double[]> draws = Stream.generate(
                        () -> lessFirst(ErrorTerms.sums(terms, design.multipliers(terms, random)), 1))
                .limit(errors.get(0).draws().size())
                .toList();
        double degrees = errors.stream().mapToDouble(SamplingError::degrees).reduce(design.degrees(0), Math::min);
        return new SamplingError(
                errors.get(0).method(),
                intervals,
                draws,
                degrees,
                errors.stream().allMatch(SamplingError::converged),
                List.of());
    }

    private double[] lessFirst(List<double[]> byGroup, double factor) {
        double[] gaps = new double[(byGroup.size() - 1) * levels.length];
        Arrays.setAll(
                gaps,
                cell -> factor
                        * (byGroup.get(1 + cell / levels.length)[cell % levels.length]
                                - byGroup.get(0)[cell % levels.length]));
        return gaps;
    }

    private IntStream cells() {
        return IntStream.range(0, differences.length);
    }

    private IntStream shown() {
        return cells().filter(cell -> cell % levels.length < shownLevels);
    }

    private double error(int cell) {
        return joint.intervals().get(cell).error();
    }

    /** How many standard errors a difference is, at their least; none if it has no interval. */
    private double clarity(int cell) {
        return differences[cell] == 0 || Double.isNaN(error(cell))
                ? 0
                : Math.abs(differences[cell]) / (shares[cell] * error(cell));
    }

    private int clearest(IntStream among) {
        return among.reduce((best, cell) -> clarity(cell) > clarity(best) ? cell : best)
                .orElseThrow();
    }

    private boolean leavesOutZero(int cell) {
        return lower[cell] > 0 || upper[cell] < 0;
    }

    /** The least p-value that the groups' own centers bear out. Where a level has no interval, they cannot speak against any. */
    double leastPValue() {
        return cells().anyMatch(cell -> Double.isNaN(error(cell)))
                ? 0
                : 2
                        * new TDistribution(joint.degrees())
                                .cumulativeProbability(-Math.min(1e100, clarity(clearest(cells()))));
    }

    /**
     * Makes the band leave out zero somewhere exactly if the test rejects. Only an end that faces zero moves. Moving it out cannot lower the coverage,
     * and moving it in does so only if the test rejects with the wrong sign at the clearest level.
     */
    void agreeWith(boolean rejects) {
        int[] clear = shown().filter(this::leavesOutZero).toArray();
        if (!rejects && clear.length > 0) {
            for (int cell : clear) {
                lower[cell] = Math.min(0, lower[cell]);
                upper[cell] = Math.max(0, upper[cell]);
            }
            notes.add("the test does not reject, so the band was lengthened to zero where it fell short of it");
        }
        if (!rejects || clear.length > 0) {
            return;
        }
        double margin = SamplingError.reach(confidence, joint.degrees());
        if (clarity(clearest(shown())) < margin && clearest(cells()) % levels.length >= shownLevels) {
            shownLevels = levels.length;
            notes.add("the level " + levels[levels.length - 1]
                    + " is shown too, as the groups differ most clearly there");
        }
        int cell = clearest(shown());
        if (shown().noneMatch(this::leavesOutZero)) {
            if (clarity(cell) < margin * (1 - 1e-6)) {
                notes.add("the difference that the test finds lies where the band is undefined");
                return;
            }
            shown().filter(other -> clarity(other) >= clarity(cell) * (1 - JUST_CLEAR))
                    .forEach(
                            other -> (differences[other] > 0 ? lower : upper)[other] = JUST_CLEAR * differences[other]);
            notes.add(
                    "the test rejects narrowly, or on many levels together, so the band was drawn in to leave out zero where the difference is clearest");
        }
    }

    /** Adds the table and the notes. A further level takes its place among the others. */
    Findings tell(Findings given, Context context) {
        Doubts doubts = new Doubts(Arrays.copyOf(levels, shownLevels));
        IntStream.range(0, grouping.groups())
                .forEach(group -> doubts.examine(grouping.sample(group), groupErrors.get(group)));
        Comparator<Integer> byLevel = Comparator.<Integer>comparingInt(cell -> cell / levels.length)
                .thenComparingDouble(cell -> shownLevels > askedLevels ? levels[cell % levels.length] : 0);
        List<List<Object>> rows = new ArrayList<>();
        for (int cell : shown().boxed().sorted(byLevel).toList()) {
            int level = cell % levels.length;
            List<Object> row = new ArrayList<>(List.of(grouping.names().get(1 + cell / levels.length)));
            row.addAll(Conventions.row(levels[level], differences[cell], lower[cell], upper[cell]));
            row.add(doubts.trusts(level) && !Double.isNaN(error(cell)));
            rows.add(row);
        }
        Findings findings = given.with("confidence", confidence)
                .with("reference", grouping.names().get(0))
                .andConverged(joint.converged());
        for (String note : notes) {
            findings = findings.withNote(note);
        }
        return doubts.tell(
                findings.withTable(
                        "differences", List.of("group", "levels", "difference", "lower", "upper", "trusted"), rows),
                context);
    }
}
