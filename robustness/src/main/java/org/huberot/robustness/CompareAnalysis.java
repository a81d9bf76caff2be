package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
    private static final Parameter<Integer> PERMUTATIONS = Parameter.integer(
            "permutations",
            "How often the inputs are dealt into groups again (default: 999 on the line, else 199).",
            19);

    /** One group with its own center. */
    private record Group(String name, Sample sample, Barycenter fit) {}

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
                PERMUTATIONS, Conventions.LEVELS, ErrorMethods.CONFIDENCE, Conventions.REPLICATES, Parameters.SEED);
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
        Context context = held.withCutoffRule();
        List<Group> groups = new ArrayList<>();
        samples.forEach((name, given) -> {
            Sample sample = Conventions.onLineIfPossible(given.select(given.weighted()));
            groups.add(new Group(name, sample, context.estimate(sample)));
        });
        Sample pooled = pool(groups);
        Conventions.warnUnlessOnLine(
                pooled, context, List.of(Conventions.LEVELS, ErrorMethods.CONFIDENCE, Conventions.REPLICATES));
        // A cutoff from all inputs together is the same in every deal, which keeps the test exact.
        Barycenter common = context.estimate(pooled);
        PermutationTest.Result test = new PermutationTest(
                        pooled,
                        groups.stream().mapToInt(group -> group.sample().size()).toArray())
                .run(
                        context.settings().find(PERMUTATIONS).orElse(pooled.isOnLine() ? 999 : 199),
                        context.withCutoffOf(common));
        Findings findings = Findings.about(common)
                .with("pValue", test.pValue())
                .with("distance", test.distance())
                .with("permutations", test.deals())
                .andConverged(test.converged()
                        && groups.stream().allMatch(group -> group.fit().converged()));
        if (test.exhaustive()) {
            findings = findings.withNote("all " + test.deals() + " deals of the inputs were tried"
                    + (test.deals() <= 40 ? ", which are too few for the test to show much" : ""));
        }
        if (common.cutoffChoice().isPresent()) {
            findings = findings.withNote(
                    "the test and its distance use one cutoff, chosen from all inputs; each group's own center has its own");
        }
        if (pooled.isOnLine()) {
            findings = groups.stream().allMatch(group -> group.sample().size() > 1)
                    ? withDifferences(findings, groups, context)
                    : findings.withNote("a band needs at least two distributions in each group");
        }
        return findings.withTable(
                "centers",
                List.of("group", "inputs", "cutoff"),
                groups.stream()
                        .map(group -> List.of(
                                group.name(),
                                group.sample().size(),
                                Conventions.cell(group.fit().facts().cutoff().orElse(Double.NaN))))
                        .toList());
    }

    /** Weights count relative to the mean weight of their group, and go with their inputs into every deal. */
    private static Sample pool(List<Group> groups) {
        return Sample.of(
                        groups.stream()
                                .flatMap(group -> group.sample().ids().stream())
                                .toList(),
                        groups.stream()
                                .flatMap(group -> group.sample().measures().stream())
                                .toList())
                .withWeights(groups.stream()
                        .map(Group::sample)
                        .flatMapToDouble(
                                sample -> Arrays.stream(sample.weights()).map(weight -> weight * sample.size()))
                        .toArray());
    }

    /** Each later group minus the first, with one band that holds for all of them and all levels at once. */
    private static Findings withDifferences(Findings given, List<Group> groups, Context context) {
        double[] levels = Conventions.levels(context.settings());
        double confidence = context.settings().get(ErrorMethods.CONFIDENCE);
        Doubts doubts = new Doubts(levels);
        Findings findings = given.with("confidence", confidence)
                .with("reference", groups.get(0).name());
        List<SamplingError> errors = new ArrayList<>();
        for (Group group : groups) {
            Context own = context.with(
                            Parameters.SEED, context.random(errors.size()).nextInt(Integer.MAX_VALUE))
                    .with(
                            Conventions.REPLICATES,
                            context.settings().find(Conventions.REPLICATES).orElse(ErrorMethods.RESAMPLES));
            SamplingError error =
                    new ErrorMethods(group.sample(), group.fit(), levels, own).by(ErrorMethods.Method.AUTO);
            errors.add(error);
            doubts.examine(group.sample(), error);
            findings = findings.andConverged(error.converged());
            for (String note : BandsAnalysis.caveats(group.sample(), group.fit(), error, ErrorMethods.Method.AUTO)) {
                findings = findings.withNote(note);
            }
        }
        SamplingError joint = differences(errors, levels.length);
        double critical = joint.criticalValue(confidence);
        List<List<Object>> rows = new ArrayList<>();
        for (int cell = 0; cell < joint.intervals().size(); cell++) {
            Group group = groups.get(1 + cell / levels.length);
            double level = levels[cell % levels.length];
            double difference = group.fit().line().quantile(level)
                    - groups.get(0).fit().line().quantile(level);
            double reach = critical * joint.intervals().get(cell).error();
            List<Object> row = new ArrayList<>(List.of(group.name()));
            row.addAll(Conventions.row(level, difference, difference - reach, difference + reach));
            row.add(doubts.trusts(cell % levels.length) && !Double.isNaN(reach));
            rows.add(row);
        }
        return doubts.tell(
                findings.withTable(
                        "differences", List.of("group", "levels", "difference", "lower", "upper", "trusted"), rows),
                context);
    }

    /** The groups are independent. The degrees of freedom are the least that Welch's formula gives at any level. */
    private static SamplingError differences(List<SamplingError> errors, int levels) {
        SamplingError first = errors.get(0);
        int cells = (errors.size() - 1) * levels;
        List<SamplingError.Interval> intervals = new ArrayList<>();
        double degrees = errors.stream().mapToDouble(SamplingError::degrees).sum();
        for (int cell = 0; cell < cells; cell++) {
            SamplingError other = errors.get(1 + cell / levels);
            double own = first.intervals().get(cell % levels).error();
            double error = Math.hypot(own, other.intervals().get(cell % levels).error());
            double share = Math.pow(own / error, 2);
            degrees = error > 0
                    ? Math.min(
                            degrees,
                            1 / (share * share / first.degrees() + (1 - share) * (1 - share) / other.degrees()))
                    : degrees;
            intervals.add(new SamplingError.Interval(error, 0, 0));
        }
        int count =
                errors.stream().mapToInt(error -> error.draws().size()).min().orElseThrow();
        List<double[]> draws = IntStream.range(0, count)
                .mapToObj(draw -> IntStream.range(0, cells)
                        .mapToDouble(
                                cell -> errors.get(1 + cell / levels).draws().get(draw)[cell % levels]
                                        - first.draws().get(draw)[cell % levels])
                        .toArray())
                .toList();
        return new SamplingError(first.method(), intervals, draws, degrees, true, List.of());
    }
}
