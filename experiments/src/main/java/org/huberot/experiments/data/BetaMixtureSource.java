package org.huberot.experiments.data;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.huberot.api.DataSource;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** Histograms on [0, 1] of mixtures of two beta distributions with random parameters, such as a classifier's scores. */
public final class BetaMixtureSource implements DataSource {
    private static final Parameter<String> LOW_A =
            RandomNumber.parameter("low-a", "The first shape of the first component.", "2");
    private static final Parameter<String> LOW_B =
            RandomNumber.parameter("low-b", "The second shape of the first component.", "18");
    private static final Parameter<String> HIGH_A =
            RandomNumber.parameter("high-a", "The first shape of the second component.", "12");
    private static final Parameter<String> HIGH_B =
            RandomNumber.parameter("high-b", "The second shape of the second component.", "3");
    private static final Parameter<String> SHARE =
            RandomNumber.parameter("share", "The mass of the second component, clipped to [0, 1].", "0.3");
    private static final Parameter<Integer> CELLS =
            Parameter.integer("cells", "The number of bins.", 1).withDefault(400);

    @Override
    public String name() {
        return "beta-mixture";
    }

    @Override
    public String description() {
        return "Mixtures of two beta distributions, as histograms on [0, 1].";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LOW_A, LOW_B, HIGH_A, HIGH_B, SHARE, CELLS);
    }

    @Override
    public Measure draw(Settings settings, Random random) {
        BetaDistribution low = new BetaDistribution(
                RandomNumber.drawPositive(LOW_A, settings, random), RandomNumber.drawPositive(LOW_B, settings, random));
        BetaDistribution high = new BetaDistribution(
                RandomNumber.drawPositive(HIGH_A, settings, random),
                RandomNumber.drawPositive(HIGH_B, settings, random));
        double share = Math.max(0, Math.min(1, RandomNumber.draw(SHARE, settings, random)));
        int cells = settings.get(CELLS);
        double[] below = IntStream.rangeClosed(0, cells)
                .mapToDouble(edge -> (double) edge / cells)
                .map(x -> (1 - share) * low.cumulativeProbability(x) + share * high.cumulativeProbability(x))
                .toArray();
        return LineMeasure.fromHistogram(
                IntStream.range(0, cells)
                        .mapToDouble(cell -> (cell + 0.5) / cells)
                        .toArray(),
                IntStream.range(0, cells)
                        .mapToDouble(cell -> Math.max(0, below[cell + 1] - below[cell]))
                        .toArray());
    }
}
