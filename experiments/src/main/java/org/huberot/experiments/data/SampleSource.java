package org.huberot.experiments.data;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.huberot.api.DataSource;
import org.huberot.api.Heap;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** Samples from any law, each with its own scale and offset. */
public final class SampleSource implements DataSource {
    private static final Parameter<String> LAW =
            RandomNumber.parameter("law", "The law of one observation.", "normal(0, 1)");
    private static final Parameter<String> FACTOR =
            RandomNumber.parameter("factor", "What multiplies all observations of one sample.", "1");
    private static final Parameter<String> OFFSET =
            RandomNumber.parameter("offset", "What is then added to them.", "0");
    private static final Parameter<Integer> POINTS =
            Parameter.integer("points", "The number of atoms.", 1).withDefault(100);

    @Override
    public String name() {
        return "sample";
    }

    @Override
    public String description() {
        return "Samples from any law on the line, such as rainfall with dry days.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LAW, FACTOR, OFFSET, POINTS);
    }

    @Override
    public Measure draw(Settings settings, Random random) {
        Heap.require(64.0 * settings.get(POINTS), "a distribution of " + settings.get(POINTS) + " points");
        Law law = RandomNumber.law(LAW, settings);
        double factor = RandomNumber.drawPositive(FACTOR, settings, random);
        double offset = RandomNumber.draw(OFFSET, settings, random);
        return LineMeasure.fromSamples(DoubleStream.generate(() -> offset + factor * law.draw(random))
                .limit(settings.get(POINTS))
                .toArray());
    }
}
