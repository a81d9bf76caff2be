package org.huberot.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.SpaceFamily;

/** The sphere of radius 1, with points as latitude and longitude in degrees. */
public final class SphereSpace implements SpaceFamily {
    @Override
    public String name() {
        return "sphere";
    }

    @Override
    public String description() {
        return "Latitude and longitude in degrees, with great-circle distances on a sphere of radius 1, so that distances and the cutoff are in radians.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CircleSpace.MESH);
    }

    @Override
    public Space create(Settings settings) {
        Optional<Integer> mesh = settings.find(CircleSpace.MESH);
        return new Sphere(mesh.orElse(1000), mesh.isEmpty());
    }

    private record Sphere(int points, boolean free) implements Space, Space.Geodesics {
        private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

        @Override
        public String description() {
            return "on the sphere";
        }

        @Override
        public List<String> axes() {
            return List.of("latitude", "longitude");
        }

        @Override
        public double[] point(double[] coordinates) {
            if (coordinates.length != 2) {
                throw new InvalidInputException("a point on the sphere is a latitude and a longitude, but these have "
                        + coordinates.length + " coordinates; give `--value LATITUDE,LONGITUDE`");
            }
            if (!(Math.abs(coordinates[0]) <= 90)) {
                throw new InvalidInputException("a latitude lies between -90 and 90, but one is " + coordinates[0]
                        + "; give `--value` with the latitude first");
            }
            double longitude = Math.IEEEremainder(coordinates[1], 360);
            return new double[] {
                coordinates[0] + 0.0, Math.abs(coordinates[0]) == 90 ? 0 : longitude == -180 ? 180 : longitude + 0.0
            };
        }

        /** The haversine formula, with its complement found apart so that antipodes are as exact as neighbours. */
        @Override
        public double distance(double[] from, double[] to) {
            double cosines = Math.cos(Math.toRadians(from[0])) * Math.cos(Math.toRadians(to[0]));
            double across = Math.toRadians(Math.abs(from[1] - to[1])) / 2;
            double near = square(Math.sin(Math.toRadians(Math.abs(from[0] - to[0])) / 2))
                    + cosines * square(Math.sin(across));
            if (near < 0.5) {
                return 2 * Math.asin(Math.sqrt(near));
            }
            return Math.PI
                    - 2
                            * Math.asin(Math.sqrt(square(Math.sin(Math.toRadians(from[0] + to[0]) / 2))
                                    + cosines * square(Math.cos(across))));
        }

        private static double square(double value) {
            return value * value;
        }

        @Override
        public Optional<Geodesics> geodesics() {
            return free ? Optional.of(this) : Optional.empty();
        }

        /** Northward and eastward, where a pole is reached along its own longitude. All ways to the antipode are equally short. */
        @Override
        public double[] log(double[] from, double[] to) {
            double across = Math.toRadians(Math.IEEEremainder(to[1] - from[1], 360));
            double radius = Math.cos(Math.toRadians(to[0]));
            double north = Math.sin(Math.toRadians(to[0] - from[0]))
                    + 2 * Math.sin(Math.toRadians(from[0])) * radius * square(Math.sin(across / 2));
            double east = radius * Math.sin(across);
            double sine = Math.hypot(north, east);
            double distance = distance(from, to);
            return sine == 0
                    ? new double[] {distance, 0}
                    : new double[] {north / sine * distance, east / sine * distance};
        }

        @Override
        public double[] exp(double[] from, double[] step) {
            double length = Math.hypot(step[0], step[1]);
            return length == 0 ? from : from(from, length, Math.atan2(step[1], step[0]));
        }

        /** A Fibonacci spiral. Inputs within one hemisphere have their center in any cap around them, so only such a cap is covered. */
        @Override
        public double[][] mesh(double[][] listed) {
            Heap.require(100.0 * points, "a mesh of " + points + " points");
            double[] sum = new double[3];
            for (double[] point : listed) {
                double across = Math.cos(Math.toRadians(point[0]));
                sum[0] += across * Math.cos(Math.toRadians(point[1]));
                sum[1] += across * Math.sin(Math.toRadians(point[1]));
                sum[2] += Math.sin(Math.toRadians(point[0]));
            }
            double[] middle = {
                Math.toDegrees(Math.atan2(sum[2], Math.hypot(sum[0], sum[1]))),
                Math.toDegrees(Math.atan2(sum[1], sum[0]))
            };
            double reach = Arrays.stream(listed)
                    .mapToDouble(point -> distance(middle, point))
                    .max()
                    .orElse(Math.PI);
            boolean whole = reach >= Math.PI / 2;
            double radius = whole ? Math.PI : Math.max(1e-9, reach * (1 + 1 / Math.sqrt(points)));
            return IntStream.range(0, points)
                    .mapToObj(k -> from(
                            whole ? new double[] {90, 0} : middle,
                            2 * Math.asin(Math.sin(radius / 2) * Math.sqrt((k + 0.5) / points)),
                            k * GOLDEN_ANGLE))
                    .toArray(double[][]::new);
        }

        /** The point at a distance and a bearing from another. */
        private double[] from(double[] origin, double distance, double bearing) {
            double latitude = Math.toRadians(origin[0]);
            double north = Math.sin(distance) * Math.cos(bearing);
            double up = Math.sin(latitude) * Math.cos(distance) + Math.cos(latitude) * north;
            double out = Math.cos(latitude) * Math.cos(distance) - Math.sin(latitude) * north;
            double east = Math.sin(distance) * Math.sin(bearing);
            return point(new double[] {
                Math.toDegrees(Math.atan2(up, Math.hypot(out, east))), origin[1] + Math.toDegrees(Math.atan2(east, out))
            });
        }
    }
}
