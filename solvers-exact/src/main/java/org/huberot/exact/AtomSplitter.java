package org.huberot.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Cost;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;

/**
 * Splits the atoms of a center whose mass is sent to different places, so that the parts can move apart.
 *
 * <p>Each input's destinations of an atom are ordered along the direction in which their pulls differ most, and the atom
 * is cut at the share of its mass where the two parts are pulled apart hardest. The plans stay feasible, so the objective
 * can only fall. All this happens in the flat picture around the atom.
 */
final class AtomSplitter {
    /** A move of an atom to a point of one input. */
    private static final class Move {
        final double[] target;
        final double share;
        final double[] pull;

        Move(double[] target, double share, double[] pull) {
            this.target = target;
            this.share = share;
            this.pull = pull;
        }
    }

    private record Split(int atom, double share, List<double[]> places, double gain) {}

    /** A part lighter than this share of its atom is rounding. */
    private static final double SLIVER = 1e-9;

    private final Measure center;
    private final double[][] places;
    private final Sample sample;
    private final Cost cost;
    private final Tangents tangents;

    /** By atom and input. */
    private final List<List<List<Move>>> moves = new ArrayList<>();

    private AtomSplitter(Measure center, List<Transport> transports, Sample sample, Cost cost) {
        this.center = center;
        this.sample = sample;
        this.cost = cost;
        tangents = new Tangents(sample.space());
        places = center.points();
        for (int atom = 0; atom < center.size(); atom++) {
            moves.add(Stream.<List<Move>>generate(() -> new ArrayList<>(1))
                    .limit(sample.size())
                    .toList());
        }
        for (int i = 0; i < sample.size(); i++) {
            int input = i;
            double[][] targets = sample.measure(i).points();
            transports.get(i).plan().forEach((from, to, mass) -> {
                double[] target = tangents.flatten(places[from], targets[to]);
                moves.get(from)
                        .get(input)
                        .add(new Move(target, mass / center.mass(from), pull(pictured(from), target)));
            });
        }
    }

    /**
     * The center with the atoms split that gain most, or nothing if none gains.
     *
     * @param most the most atoms that it may then have
     * @param resolution parts that would lie closer together than this stay one atom
     */
    static Optional<Measure> split(
            Measure center, List<Transport> transports, Sample sample, Cost cost, int most, double resolution) {
        if (center.size() >= most) {
            return Optional.empty();
        }
        AtomSplitter splitter = new AtomSplitter(center, transports, sample, cost);
        List<Split> splits = IntStream.range(0, center.size())
                .mapToObj(splitter::best)
                .flatMap(Optional::stream)
                .filter(split -> split.gain() > 0
                        && Destinations.distance(
                                        split.places().get(0), split.places().get(1))
                                > resolution)
                .sorted(Comparator.comparingDouble(split -> -split.gain()))
                .limit((long) most - center.size())
                .toList();
        return splits.isEmpty() ? Optional.empty() : Optional.of(splitter.apply(splits));
    }

    private Measure apply(List<Split> splits) {
        double[][] points = Arrays.copyOf(places, places.length + splits.size());
        double[] masses = Arrays.copyOf(center.masses(), points.length);
        int added = places.length;
        for (Split split : splits) {
            points[split.atom()] =
                    tangents.restore(places[split.atom()], split.places().get(0));
            points[added] =
                    tangents.restore(places[split.atom()], split.places().get(1));
            masses[added++] = (1 - split.share()) * masses[split.atom()];
            masses[split.atom()] *= split.share();
        }
        return PointCloud.fromMasses(points, masses).in(sample.space());
    }

    private double[] pictured(int atom) {
        return tangents.flatten(places[atom], places[atom]);
    }

    private double[] pull(double[] place, double[] target) {
        double distance = Destinations.distance(place, target);
        double factor = distance == 0 ? 0 : cost.derivative(distance) / distance;
        return IntStream.range(0, place.length)
                .mapToDouble(axis -> factor * (target[axis] - place[axis]))
                .toArray();
    }

    private Optional<Split> best(int atom) {
        List<List<Move>> byInput = moves.get(atom);
        double[] direction = direction(byInput);
        if (direction.length == 0 || byInput.stream().anyMatch(List::isEmpty)) {
            return Optional.empty();
        }
        byInput.forEach(each -> each.sort(Comparator.comparingDouble(move -> dot(move.pull, direction))));
        double share = cut(byInput, direction);
        if (share == 0) {
            return Optional.empty();
        }
        List<double[]> parts = new ArrayList<>();
        double[] whole = pictured(atom);
        double gain = 0;
        for (Destinations part : List.of(between(byInput, 0, share), between(byInput, share, 1))) {
            double[] place = part.estimate(whole, cost, Destinations.MOST_STEPS);
            gain += part.loss(whole, cost) - part.loss(place, cost);
            parts.add(place);
        }
        return Optional.of(new Split(atom, share, parts, gain * center.mass(atom)));
    }

    /** The largest difference between a pull and the first of its input; empty if no input has two. */
    private double[] direction(List<List<Move>> byInput) {
        double[] direction = {};
        double largest = 0;
        for (int input = 0; input < byInput.size(); input++) {
            List<Move> each = byInput.get(input);
            for (Move move : each) {
                Move first = each.get(0);
                double weight = sample.weight(input)
                        * Math.sqrt(Math.min(move.share, first.share))
                        * Destinations.distance(move.pull, first.pull);
                if (weight > largest) {
                    largest = weight;
                    direction = IntStream.range(0, move.pull.length)
                            .mapToDouble(axis -> move.pull[axis] - first.pull[axis])
                            .toArray();
                }
            }
        }
        return direction;
    }

    /** The share s, at the end of some move, with the most variance of the pull between the parts below and above it. */
    private double cut(List<List<Move>> byInput, double[] direction) {
        // At each end of a move, the summed pull steps up.
        NavigableMap<Double, Double> steps = new TreeMap<>();
        double mean = 0;
        double pull = 0;
        for (int input = 0; input < byInput.size(); input++) {
            double level = 0;
            double before = 0;
            for (Move move : byInput.get(input)) {
                double along = sample.weight(input) * dot(move.pull, direction);
                steps.merge(level, along - before, Double::sum);
                mean += move.share * along;
                level += move.share;
                before = along;
            }
        }
        double best = 0;
        double most = 0;
        double below = 0;
        double previous = 0;
        for (Map.Entry<Double, Double> step : steps.entrySet()) {
            double level = step.getKey();
            below += (level - previous) * (pull - mean);
            if (level > SLIVER && level < 1 - SLIVER && below * below / (level * (1 - level)) > most) {
                most = below * below / (level * (1 - level));
                best = level;
            }
            pull += step.getValue();
            previous = level;
        }
        return best;
    }

    private Destinations between(List<List<Move>> byInput, double from, double to) {
        Destinations destinations = new Destinations();
        for (int input = 0; input < byInput.size(); input++) {
            double level = 0;
            for (Move move : byInput.get(input)) {
                double overlap = Math.min(to, level + move.share) - Math.max(from, level);
                if (overlap > SLIVER * (to - from)) {
                    destinations.add(move.target, sample.weight(input) * overlap);
                }
                level += move.share;
            }
        }
        return destinations;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int axis = 0; axis < first.length; axis++) {
            sum += first[axis] * second[axis];
        }
        return sum;
    }
}
