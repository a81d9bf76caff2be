package org.huberot.experiments.data;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.huberot.api.Context;
import org.huberot.api.DataSource;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** Half of the mass on each of two random points: the two-block model of section 3.4.1 of the paper. */
public final class TwoBlockSource implements DataSource {
    private static final Parameter<String> LOWER =
            RandomNumber.parameter("lower", "The place of the lower half.", "uniform(-0.5, 0.5)");
    private static final Parameter<String> UPPER =
            RandomNumber.parameter("upper", "The place of the upper half.", "20");

    @Override
    public String name() {
        return "two-block";
    }

    @Override
    public String description() {
        return "Half of the mass on a lower point, and half on an upper one.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LOWER, UPPER);
    }

    @Override
    public Measure draw(Settings settings, Random random) {
        double lower = RandomNumber.draw(LOWER, settings, random);
        double upper = RandomNumber.draw(UPPER, settings, random);
        if (lower > upper) {
            throw new InvalidInputException(
                    "lower came out as " + lower + ", above upper at " + upper + "; move them apart");
        }
        return LineMeasure.fromSamples(lower, upper);
    }

    @Override
    public Optional<Truth> truth(Context context) {
        Settings settings = context.settings();
        return Optional.of(new Truth(
                LineMeasure.fromSamples(RandomNumber.centre(LOWER, settings), RandomNumber.centre(UPPER, settings)),
                0,
                RandomNumber.closedForm(settings, List.of(LOWER, UPPER))));
    }
}
