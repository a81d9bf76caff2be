package org.huberot.space;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.SpaceFamily;
import org.jspecify.annotations.Nullable;

/** Angles, or times of day: numbers that come round again after a period. */
public final class CircleSpace implements SpaceFamily {
    static final Parameter<Integer> MESH = Parameter.integer(
            "mesh",
            "Ties the center to so many even points of the circle or the sphere (default: its atoms move freely, or keep to shared bins).",
            2);
    private static final Parameter<Double> PERIOD = Parameter.positive(
                    "period", "The length of a whole turn, such as 24 for hours or 6.283185307179586 for radians.")
            .withDefault(360.0);

    @Override
    public String name() {
        return "circle";
    }

    @Override
    public String description() {
        return "Angles or times of day, with the distance the shorter way round.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PERIOD, MESH);
    }

    @Override
    public Space create(Settings settings) {
        Optional<Integer> mesh = settings.find(MESH);
        return new Circle(settings.get(PERIOD), mesh.orElse(360), mesh.isEmpty(), settings.has(PERIOD.name()));
    }

    /** Whether the period was chosen does not change the circle. */
    private record Circle(double turn, int points, boolean free, boolean chosen) implements Space, Space.Geodesics {
        @Override
        public Optional<Space> withPeriod(double period) {
            return chosen ? Optional.empty() : Optional.of(new Circle(period, points, free, true));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Circle circle
                    && turn == circle.turn
                    && points == circle.points
                    && free == circle.free;
        }

        @Override
        public String toString() {
            return "Circle[turn=" + turn + ", points=" + points + (free ? ", free]" : "]");
        }

        @Override
        public int hashCode() {
            return Objects.hash(turn, points, free);
        }

        @Override
        public String description() {
            return "on a circle of period "
                    + BigDecimal.valueOf(turn).stripTrailingZeros().toPlainString();
        }

        @Override
        public double[] point(double[] coordinates) {
            if (coordinates.length != 1) {
                throw new InvalidInputException(
                        "a point on the circle is one number, but these have " + coordinates.length);
            }
            double rest = coordinates[0] % turn;
            return new double[] {(rest < 0 ? rest + turn : rest + 0.0) % turn};
        }

        @Override
        public double distance(double[] from, double[] to) {
            double gap = Math.abs(from[0] - to[0]);
            return Math.min(gap, turn - gap);
        }

        @Override
        public Optional<Geodesics> geodesics() {
            return free ? Optional.of(this) : Optional.empty();
        }

        @Override
        public double[] log(double[] from, double[] to) {
            double gap = to[0] - from[0];
            return new double[] {Math.abs(gap) <= turn / 2 ? gap : gap - Math.copySign(turn, gap)};
        }

        @Override
        public double[] exp(double[] from, double[] step) {
            return new double[] {from[0] + step[0]};
        }

        @Override
        public double[][] mesh(double[][] listed) {
            Heap.require(100.0 * points, "a mesh of " + points + " points");
            return IntStream.range(0, points)
                    .mapToObj(k -> new double[] {k * turn / points})
                    .toArray(double[][]::new);
        }

        @Override
        public OptionalDouble period() {
            return OptionalDouble.of(turn);
        }
    }
}
