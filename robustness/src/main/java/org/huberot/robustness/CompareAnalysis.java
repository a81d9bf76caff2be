package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.GroupAnalysis;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/** Whether the centers of some groups differ and, on the line, at which levels. */
public final class CompareAnalysis implements GroupAnalysis {
    private enum Test {
        AUTO,
        DISTANCE
    }

    private enum Observations {
        MATCH,
        KEEP
    }

    private static final Parameter<Integer> PERMUTATIONS = Parameter.integer(
            "permutations",
            "How often the inputs are dealt into groups again (default: 999, or 199 where each deal is fitted beyond the line).",
            19);
    private static final Parameter<Test> TEST = Parameter.choice(
                    "test",
                    "How groups are tested. auto allows for unequal spreads; distance deals out the inputs as they are and compares W2 between their centers.",
                    Test.class)
            .withDefault(Test.AUTO);
    private static final Parameter<Observations> OBSERVATIONS = Parameter.choice(
                    "observations",
                    "Whether samples are thinned at random until the groups have the same numbers of observations. Keep them if the inputs are not samples.",
                    Observations.class)
            .withDefault(Observations.MATCH);

    /** Unless levels are given, the test looks at these: the middle of each hundredth, and far into both tails. */
    private static final double[] TESTED_LEVELS = DoubleStream.concat(
                    DoubleStream.of(0.001, 0.999), IntStream.range(0, 100).mapToDouble(k -> (2 * k + 1) / 200.0))
            .toArray();

    /** Spreads that differ by this factor get a note. Normal groups of twenty seldom do by chance. */
    private static final double UNEQUAL_SPREADS = 2;

    /** Streams of random numbers below this are the deals'. */
    private static final long THINNING_STREAM = 1L << 40;

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String description() {
        return "A permutation test between the centers of groups, and on the line a band for their difference.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                PERMUTATIONS,
                Conventions.LEVELS,
                ErrorMethods.CONFIDENCE,
                Conventions.REPLICATES,
                Parameters.SEED,
                Matching.PAIRED_BY,
                Dependence.PARAMETER,
                TEST,
                OBSERVATIONS);
    }

    /** One sample is one group, which is refused. */
    @Override
    public Findings analyze(Sample sample, Context context) {
        return analyze(Map.of("", sample), context);
    }

    @Override
    public Findings analyze(Map<String, Sample> samples, Context held) {
        if (samples.size() < 2) {
            throw new InvalidInputException(
                    "compare needs two or more groups; name their column with `--group-by`, give two files with `--group-by input`, or give arrays their groups");
        }
        return new Comparison(samples, held.withCutoffRule()).findings();
    }

    /** One run of the analysis. */
    private static final class Comparison {
        private final Context context;
        private final boolean plain;
        private final List<String> notes = new ArrayList<>();
        private final Grouping grouping;
        private final List<Barycenter> fits;
        /** A cutoff from all inputs together is the same in every deal, which keeps the test exact. */
        private final Barycenter common;

        private boolean thinned;

        Comparison(Map<String, Sample> samples, Context context) {
            this.context = context;
            plain = context.settings().get(TEST) == Test.DISTANCE;
            grouping = aligned(withEqualCounts(matched(samples)));
            fits = IntStream.range(0, grouping.groups())
                    .mapToObj(group -> context.estimate(grouping.sample(group)))
                    .toList();
            common = context.estimate(grouping.pooled());
        }

        private void warn(String warning) {
            context.warn(warning);
            notes.add(warning);
        }

        private Grouping matched(Map<String, Sample> samples) {
            Optional<String> by = context.settings().find(Matching.PAIRED_BY);
            if (by.isPresent()) {
                return Matching.of(samples, by.get(), this::warn);
            }
            Grouping independent = Grouping.of(samples);
            Matching.hint(independent).ifPresent(notes::add);
            return independent;
        }

        private Grouping withEqualCounts(Grouping given) {
            EqualCounts counts = new EqualCounts(given);
            if (!counts.differ()) {
                counts.doubt().ifPresent(notes::add);
                return given;
            }
            String cause = counts.contrast() + ", which alone can make the centers of samples differ";
            if (plain || context.settings().get(OBSERVATIONS) == Observations.KEEP) {
                notes.add(cause + "; they were kept as they are");
                return given;
            }
            thinned = true;
            notes.add(cause + "; the larger were thinned at random to match, for the test, the distance and any band");
            return counts.thinned(context.random(THINNING_STREAM));
        }

        private Grouping aligned(Grouping given) {
            if (!given.matched()) {
                return given;
            }
            boolean moves = Matching.canAlign(given.pooled());
            notes.add("the groups were compared within " + given.blocks().size()
                    + (given.size() == 2 * given.blocks().size() ? " pair" : " block")
                    + (given.blocks().size() > 1 ? "s" : "")
                    + (moves ? ", each of which was first moved as a whole to a common place" : ""));
            return moves ? Matching.aligned(given) : given;
        }

        Findings findings() {
            Sample pooled = grouping.pooled();
            Conventions.warnUnlessOnLine(pooled, context, List.of(Conventions.LEVELS, Conventions.REPLICATES));
            boolean studentised = !plain && pooled.measure(0).isEuclidean() && !grouping.hasLoneInput();
            double[] reported = Conventions.levels(context.settings());
            double[] tested = context.settings().has(Conventions.LEVELS.name())
                    ? reported
                    : DoubleStream.concat(Arrays.stream(reported), Arrays.stream(TESTED_LEVELS))
                            .toArray();
            Optional<Pulls> pulls = pooled.isOnLine()
                    ? Optional.of(Pulls.onLine(pooled, common, tested, context))
                    : studentised ? Optional.of(Pulls.beyondLine(pooled, common, context)) : Optional.empty();
            Dependence.Kind asked = context.settings().get(Dependence.PARAMETER);
            if (asked == Dependence.Kind.SERIAL && !studentised) {
                throw new InvalidInputException(
                        "`--dependence serial` needs `--test auto`, a Euclidean space and at least two inputs in each group");
            }
            Optional<Dependence> dependence =
                    pulls.map(found -> new Dependence(grouping, found, studentised ? asked : Dependence.Kind.NONE));
            boolean serial = dependence.filter(found -> found.serial).isPresent();

            int wanted = context.settings().find(PERMUTATIONS).orElse(studentised || pooled.isOnLine() ? 999 : 199);
            Deals deals = new Deals(grouping, wanted, context);
            PermutationTest refits = new PermutationTest(grouping);
            double distance = refits.distance(grouping.groupOf(), context.withCutoffOf(common));
            StudentisedTest.Result result;
            if (studentised) {
                StudentisedTest test = new StudentisedTest(grouping, pulls.orElseThrow());
                result = serial
                        ? test.byTerms(dependence.orElseThrow().terms, wanted, context)
                        : test.byDeals(deals, context);
                noteSpreads();
            } else {
                result = new StudentisedTest.Result(refits.pValue(distance, deals, context.withCutoffOf(common)), 0);
            }
            noteMethod(studentised, deals.exhaustive && !serial ? deals.count : 0);

            double[] levels = result.clearest() < reported.length
                    ? reported
                    : DoubleStream.concat(Arrays.stream(reported), DoubleStream.of(tested[result.clearest()]))
                            .toArray();
            Optional<DifferenceBand> band = pooled.isOnLine() && !grouping.hasLoneInput()
                    ? Optional.of(new DifferenceBand(grouping, fits, levels, reported.length, dependence, context))
                    : Optional.empty();
            Optional<DifferenceBand> tied = band.filter(unused -> studentised);
            double pValue = Math.max(
                    result.pValue(), tied.map(DifferenceBand::leastPValue).orElse(0.0));
            boolean rejects = pValue <= 1 - context.settings().get(ErrorMethods.CONFIDENCE) + 1e-12;
            tied.ifPresent(found -> found.agreeWith(rejects));

            Findings findings = Findings.about(common)
                    .with("pValue", pValue)
                    .with("rejects", rejects)
                    .with("distance", distance)
                    .with("test", studentised ? "studentised" : "distance")
                    .with("permutations", serial ? wanted : deals.count)
                    .with("thinned", thinned)
                    .andConverged(refits.converged() && fits.stream().allMatch(Barycenter::converged));
            findings = grouping.matched()
                    ? findings.with("blocks", grouping.blocks().size())
                    : findings;
            for (String note : notes) {
                findings = findings.withNote(note);
            }
            findings = dependence.isPresent()
                    ? dependence.get().tell(findings, context)
                    : findings.with("dependence", "none");
            return withCenters(band.isPresent() ? band.get().tell(findings, context) : findings);
        }

        private void noteMethod(boolean studentised, int allDeals) {
            if (allDeals > 0) {
                notes.add("all " + allDeals + " deals of the inputs were tried"
                        + (allDeals <= 40 ? ", which are too few for the test to show much" : ""));
            }
            if (common.cutoffChoice().isPresent()) {
                notes.add(
                        "the test and its distance use one cutoff, chosen from all inputs; each group's own center has its own");
            }
            if (!studentised && !plain) {
                notes.add((grouping.hasLoneInput() ? "with one input in a group" : "in this space")
                        + " the test is that of the distance, which assumes independent inputs and equal spreads");
            }
            if (grouping.pooled().isOnLine() && grouping.hasLoneInput()) {
                notes.add("a band needs at least two distributions in each group");
            }
        }

        /** A group's spread is the median W₂ from its center to its inputs. */
        private void noteSpreads() {
            Context silent = Conventions.withoutWarnings(context);
            double[] spreads = IntStream.range(0, fits.size())
                    .mapToDouble(group -> Pulls.median(grouping.sample(group).measures().stream()
                            .mapToDouble(
                                    input -> silent.wasserstein2(fits.get(group).center(), input)
                                            .value())
                            .toArray()))
                    .toArray();
            List<Integer> order = grouping.rankedBy(spreads);
            int least = order.get(0);
            int most = order.get(order.size() - 1);
            // The logarithm of a median distance has the standard error 1.17 / √n, and the widest of many gaps is
            // wider.
            double error = 1.17 * Math.sqrt(1.0 / grouping.members(least).length + 1.0 / grouping.members(most).length);
            double byChance = Math.exp(error * Math.sqrt(2 * Math.log(1.5 * spreads.length * (spreads.length - 1))));
            if (spreads[most] > Math.max(UNEQUAL_SPREADS, byChance) * spreads[least]) {
                notes.add(String.format(
                        Locale.ROOT,
                        "the spreads are unequal: inputs lie typically %.3g from their center in '%s' and %.3g in '%s'; the test is studentised, so each group is judged by its own spread",
                        spreads[most],
                        grouping.names().get(most),
                        spreads[least],
                        grouping.names().get(least)));
            }
        }

        private Findings withCenters(Findings findings) {
            return findings.withTable(
                    "centers",
                    List.of("group", "inputs", "cutoff"),
                    IntStream.range(0, fits.size())
                            .mapToObj(group -> List.of(
                                    grouping.names().get(group),
                                    grouping.members(group).length,
                                    Conventions.cell(
                                            fits.get(group).facts().cutoff().orElse(Double.NaN))))
                            .toList());
        }
    }
}
