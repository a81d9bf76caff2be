package org.huberot.cutoff;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Distance;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;

/**
 * The typical displacement of the inputs from their Wasserstein median. Under Gaussian translations it is the median
 * length of a translation.
 *
 * @param model the Gaussian translations that are shaped like the displacements
 * @param wholeInputs whether each input counts with its distance W₂, as it does for a loss outside the transport
 */
record RobustScale(double length, Translations model, boolean wholeInputs, boolean converged) {
    /** On a grid, moves are whole cells long, so their median does not see a smaller error in the center. */
    private static final double ROUGH = 1e-2;

    /** A median of summaries within this tolerance moves the scale by less than 1%, and mostly takes no more than so many steps. */
    private static final double CLOSE = 3e-3;

    private static final int FEW_STEPS = 6;

    static RobustScale of(Summaries inputs) {
        return of(inputs, rough -> false);
    }

    /** Of large clouds, the scale of thinned ones is given if that is {@code enough}, though its length is too great. */
    static RobustScale of(Summaries inputs, Predicate<RobustScale> enough) {
        Context context = inputs.context();
        boolean wholeInputs = !context.estimator().parameters().contains(Parameters.COST);
        if (inputs.surrogate().isPresent()) {
            Barycenter median = roughMedian(inputs.sample(), context);
            return wholeInputs
                    ? ofDistances(median, inputs.sample(), inputs.given(), context)
                    : ofSummaries(median, inputs);
        }
        Sample all = inputs.sample();
        Sample sample = Summaries.flat(CoarseGrids.of(all.select(all.weighted())));
        if (LargeClouds.are(sample)) {
            return ofLargeClouds(sample, wholeInputs, enough, plain(context));
        }
        Barycenter median = median(sample, context);
        if (wholeInputs) {
            return ofDistances(median, sample, sample, context);
        }
        if (sample.isOnLine()) {
            return new RobustScale(
                    LineDisplacements.typical(sample, median.line()), Translations.equalSpreads(1), false, true);
        }
        PlanMoves moves = PlanMoves.of(sample, median.center(), plain(context));
        return new RobustScale(
                Ranks.middle(moves.lengths(), sample.weights()),
                moves.model(),
                false,
                median.converged() && moves.converged());
    }

    private static RobustScale ofDistances(Barycenter median, Sample sample, Sample given, Context context) {
        List<Distance> distances = context.parallel(
                "measuring the scale",
                sample.size(),
                (i, inner) -> inner.wasserstein2(median.center(), sample.measure(i)));
        return new RobustScale(
                Ranks.middle(distances.stream().mapToDouble(Distance::value).toArray(), sample.weights()),
                modelOfMeans(given),
                true,
                median.converged() && distances.stream().allMatch(Distance::converged));
    }

    /** Moves of one dimension between clouds of several are projections, which do not show the shape. The means do. */
    private static RobustScale ofSummaries(Barycenter median, Summaries inputs) {
        double[] weights = inputs.sample().weights();
        List<double[][]> moves = inputs.moves(median.center());
        List<LineMeasure> lengths = moves.stream()
                .map(own -> LineMeasure.fromSamples(Anisotropy.lengths(own)))
                .toList();
        Translations model =
                moves.get(0)[0].length == 1 ? modelOfMeans(inputs.given()).projected() : Anisotropy.of(moves, weights);
        return new RobustScale(Ranks.middle(lengths, weights), model, false, median.converged());
    }

    /** See {@link LargeClouds}. */
    private static RobustScale ofLargeClouds(
            Sample sample, boolean wholeInputs, Predicate<RobustScale> enough, Context plain) {
        Sample thinned = LargeClouds.thinned(sample);
        Barycenter median = median(thinned, plain);
        Cost quadratic = plain.withBuiltIn(Parameters.COST, "quadratic").cost();
        ToDoubleFunction<PlanMoves> typical = moves -> wholeInputs
                ? Ranks.middle(moves.distances(), sample.weights())
                : Ranks.middle(moves.lengths(), sample.weights());
        PlanMoves settled = wholeInputs
                ? PlanMoves.from(median.center(), thinned, quadratic, 0, plain)
                : PlanMoves.of(thinned, median.center(), plain);
        double thin = typical.applyAsDouble(settled);
        RobustScale rough = new RobustScale(
                thin,
                wholeInputs ? modelOfMeans(sample) : settled.model(),
                wholeInputs,
                median.converged() && settled.converged());
        if (enough.test(rough)) {
            return rough;
        }
        double unit = thin > 0 ? thin : 1;
        Cost cost = wholeInputs ? quadratic : LargeClouds.nearlyLinear(unit);
        int start = LargeClouds.central(
                sample, settled.lengths().stream().mapToDouble(Ranks::middle).toArray());
        double thinStep = typical.applyAsDouble(LargeClouds.step(thinned, start, cost, unit, plain));
        PlanMoves step = LargeClouds.step(sample, start, cost, unit, plain);
        return new RobustScale(
                typical.applyAsDouble(step) * (thin > 0 && thinStep > 0 ? thin / thinStep : 1),
                wholeInputs ? rough.model : step.model(),
                wholeInputs,
                rough.converged && step.converged());
    }

    /** The model of the displacements of whole clouds, which are those of their means from the median of the means. */
    private static Translations modelOfMeans(Sample sample) {
        if (!(sample.measure(0) instanceof PointCloud) || !sample.measure(0).isEuclidean()) {
            return Translations.equalSpreads(sample.dimension());
        }
        List<double[][]> means = sample.measures().stream()
                .map(cloud -> new double[][] {cloud.centroid()})
                .toList();
        for (int axis = 0; axis < sample.dimension(); axis++) {
            int along = axis;
            double middle = Ranks.middle(
                    means.stream().mapToDouble(mean -> mean[0][along]).toArray(), sample.weights());
            means.forEach(mean -> mean[0][along] -= middle);
        }
        return Anisotropy.of(means, sample.weights());
    }

    /** The median from which displacements are measured. It is exact in dimension one. */
    static Barycenter median(Sample sample, Context context) {
        Context plain = sample.measure(0) instanceof GridMeasure
                ? plain(context).with(Parameters.TOLERANCE, ROUGH)
                : plain(context);
        return solveMedian(sample.isOnLine() ? Sample.of(sample.lines()).withWeights(sample.weights()) : sample, plain);
    }

    /** A solver may go on polishing beyond its tolerance, so it first gets only a few steps. */
    private static Barycenter roughMedian(Sample summaries, Context context) {
        Context close = plain(context).with(Parameters.TOLERANCE, CLOSE);
        Barycenter quick = solveMedian(summaries, close.with(Parameters.MAX_ITERATIONS, FEW_STEPS));
        return quick.converged() ? quick : solveMedian(summaries, close);
    }

    private static Barycenter solveMedian(Sample inputs, Context plain) {
        return plain.solve(BarycenterProblem.of(
                inputs, plain.withBuiltIn(Parameters.COST, "w1").cost()));
    }

    /** The scale belongs to the data, so it ignores the tie rule and an ε that is meant for another cost. */
    private static Context plain(Context context) {
        return context.withSettings(context.settings().resolve(List.of(Parameters.THREADS)));
    }

    /** The same length, read as that of translations on the line. */
    RobustScale onLine() {
        return new RobustScale(length, Translations.equalSpreads(1), wholeInputs, converged);
    }

    /** The root of the mean variance along an axis, for Gaussian translations of the model with this median length. */
    double sigma() {
        return length * model.shortfall / model.medianLength();
    }

    /** The efficiency of the cost in use, or of the Huber loss for an estimator that takes no cost. */
    GaussianEfficiency efficiency(Context context) {
        Context priced = wholeInputs ? context.withBuiltIn(Parameters.COST, "huber") : context;
        return new GaussianEfficiency(cutoff -> priced.withCutoff(cutoff).cost(), model, length > 0 ? sigma() : 1);
    }

    /** What the reason for a cutoff adds about the model. */
    String remark() {
        return model.hasEqualSpreads() ? "" : ", allowing for unequal spreads in different directions";
    }

    List<String> warnings() {
        return length > 0
                ? List.of()
                : List.of(
                        "most displacements from the median are exactly zero, so their robust scale and the cutoff are 0 and the center is the median; give a cutoff to average more");
    }
}
