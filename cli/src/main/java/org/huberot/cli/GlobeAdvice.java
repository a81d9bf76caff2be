package org.huberot.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Mentions;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.io.Reading;

/** Doubts about places on the Earth: their space, and the unit of a cutoff for them. */
final class GlobeAdvice {
    private static final List<String> AXES = List.of("latitude", "longitude");
    private static final double KILOMETRES = 6371;

    /** The share of the points at either end of a coordinate that does not count toward its span. */
    private static final double STRAYS = 0.02;

    /** Spans in degrees. Europe and the contiguous United States stay below them, and Eurasia and Africa do not. */
    private static final double WIDE = 90;

    private static final double TALL = 60;

    /** At this latitude a degree of longitude is a quarter of one of latitude. A town there spans less than {@link #TOWN} of them. */
    private static final double POLAR = 75;

    private static final double TOWN = 10;

    /** A cutoff of so many radians, about 3,200 km, is doubted if it is also {@link #FAR} times the spread of the places. */
    private static final double LONG = 0.5;

    private static final double FAR = 5;

    private GlobeAdvice() {}

    /** For a reading in a space that nobody chose. Each group has a center of its own, so each is judged alone. */
    static Optional<String> onPlane(Reading reading) {
        List<String> names = reading.coordinateNames();
        int[] axes = names.size() < 2 ? new int[0] : reading.findCoordinates(AXES);
        if (axes.length == 0 || axes[0] == axes[1] || !(reading.sample().measure(0) instanceof PointCloud)) {
            return Optional.empty();
        }
        String both = "'" + names.get(axes[0]) + "' and '" + names.get(axes[1]) + "'";
        String columns = Mentions.word(names.get(axes[0]) + "," + names.get(axes[1]));
        return reading.byGroup().values().stream()
                .flatMap(sample -> distortion(sample, axes[0], axes[1]).stream())
                .findFirst()
                .map(reason -> both + " were taken for coordinates in a plane, but the places " + reason
                        + "; give `--space sphere`" + (names.size() > 2 ? " with only the columns " + columns : "")
                        + ", or `--space euclidean` to keep the plane");
    }

    private static Optional<String> distortion(Sample sample, int latitude, int longitude) {
        LineMeasure north = along(sample, latitude, degrees -> degrees);
        LineMeasure east = along(sample, longitude, degrees -> degrees);
        double highest = Math.max(-north.quantile(STRAYS), north.quantile(1 - STRAYS));
        if (highest > 90 || east.quantile(STRAYS) < -180 || east.quantile(1 - STRAYS) > 360) {
            return Optional.empty();
        }
        double joined = Math.min(
                span(along(sample, longitude, degrees -> degrees < 0 ? degrees + 360 : degrees)),
                span(along(sample, longitude, degrees -> degrees > 180 ? degrees - 360 : degrees)));
        if (span(east) > 180 && joined < 180) {
            return Optional.of("lie on both sides of the meridian at which the longitudes jump by 360");
        }
        if (highest > POLAR && span(east) > TOWN && span(north) <= TALL) {
            return Optional.of("lie near a pole");
        }
        return span(east) > WIDE || span(north) > TALL
                ? Optional.of("span a large part of the globe")
                : Optional.empty();
    }

    /** A path may begin with long cutoffs on purpose, so only its shortest positive one is judged. */
    static Optional<String> onCutoff(Sample sample, List<String> cutoffs) {
        if (!sample.space().axes().equals(AXES)) {
            return Optional.empty();
        }
        double least = cutoffs.stream()
                .flatMap(text -> Settings.NONE.with(Parameters.CUTOFF, text).findCutoff().stream()
                        .boxed())
                .filter(cutoff -> cutoff > 0)
                .min(Double::compare)
                .orElse(0.0);
        if (least < LONG || Double.isInfinite(least)) {
            return Optional.empty();
        }
        if (least < Math.PI && least < FAR * spread(sample)) {
            return Optional.empty();
        }
        return Optional.of("on the sphere the cutoff is in radians, so it is " + Math.round(least * KILOMETRES)
                + " km on the Earth and guards against few outliers or none; give `--cutoff "
                + rounded(Math.toRadians(least)) + "` if you meant degrees, or `--cutoff " + rounded(least / KILOMETRES)
                + "` if kilometres");
    }

    private static String rounded(double radians) {
        return new BigDecimal(radians, new MathContext(4)).toPlainString();
    }

    /** The median distance of all places from a central one, which is the best of the first places of a few inputs. */
    private static double spread(Sample sample) {
        return IntStream.range(0, Math.min(sample.size(), 9))
                .mapToObj(sample::measure)
                .map(input -> input.points()[input.support()[0]])
                .mapToDouble(from ->
                        pooled(sample, to -> sample.space().distance(from, to)).quantile(0.5))
                .min()
                .orElseThrow();
    }

    private static double span(LineMeasure values) {
        return values.quantile(1 - STRAYS) - values.quantile(STRAYS);
    }

    private static LineMeasure along(Sample sample, int axis, DoubleUnaryOperator spelling) {
        return pooled(sample, point -> spelling.applyAsDouble(point[axis]));
    }

    /** The distribution of a function of the points of all inputs together. */
    private static LineMeasure pooled(Sample sample, ToDoubleFunction<double[]> function) {
        List<Measure> inputs = sample.measures();
        return LineMeasure.fromHistogram(
                inputs.stream()
                        .flatMap(input -> Arrays.stream(input.points()))
                        .mapToDouble(function)
                        .toArray(),
                inputs.stream()
                        .flatMapToDouble(input -> Arrays.stream(input.masses()))
                        .toArray());
    }
}
