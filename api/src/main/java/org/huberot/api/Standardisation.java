package org.huberot.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The work of {@link Parameters#STANDARDIZE}: clouds in units of each coordinate's robust spread, and a context for them. */
final class Standardisation {
    private final Sample given;
    private final Coordinates coordinates;
    final Sample sample;
    final Context context;

    private Standardisation(Sample given, Context asking) {
        this.given = given;
        List<Double> scales = Arrays.stream(CoordinateSpreads.of(given))
                .mapToObj(spread -> spread > 0 ? spread : 1)
                .toList();
        coordinates = new Coordinates(asking.coordinates().names(), scales);
        sample = coordinates.divided(given);
        context = asking.withSettings(asking.settings().without(Parameters.STANDARDIZE))
                .with(coordinates);
    }

    /**
     * Nothing unless the settings ask for it.
     *
     * @throws InvalidInputException if they do, and the inputs are not Euclidean clouds
     */
    static Optional<Standardisation> of(Sample sample, Context context) {
        if (!isAsked(context)) {
            return Optional.empty();
        }
        if (!areClouds(sample)) {
            throw new InvalidInputException(
                    "`--standardize` rescales the coordinates of Euclidean clouds, but these inputs are "
                            + sample.kind() + "; leave it out");
        }
        return Optional.of(new Standardisation(sample, context));
    }

    /** Warns of coordinates on different scales, unless the user has decided on them. */
    static void advise(Sample sample, Context context) {
        if (areClouds(sample)
                && sample.dimension() > 1
                && !context.isReduced()
                && context.coordinates().scales().isEmpty()
                && !context.settings().has(Parameters.STANDARDIZE.name())) {
            UnlikeScales.warning(sample, context.coordinates())
                    .filter(warning -> !isTaken(context))
                    .ifPresent(context::warn);
        }
    }

    /** Estimators are handed standardised data. An analysis or a solver that is called directly would mix the units, unless it declares the option. */
    static void requireHeeded(Plugin plugin, Context context) {
        if ((plugin instanceof Analysis || plugin instanceof Solver)
                && isAsked(context)
                && !plugin.parameters().contains(Parameters.STANDARDIZE)) {
            throw new InvalidInputException("`--standardize` serves fits and the analysis outliers, but not "
                    + (plugin instanceof Analysis
                            ? "the analysis " + plugin.name()
                            : "a transport or a solver by itself")
                    + "; leave it out, and divide the coordinates by the scales that a fit reports");
        }
    }

    private static boolean isAsked(Context context) {
        return context.settings().has(Parameters.STANDARDIZE.name())
                && !isTaken(context)
                && context.settings().get(Parameters.STANDARDIZE);
    }

    /** A plugin with a parameter of its own under this name keeps it. */
    private static boolean isTaken(Context context) {
        return context.plugins().all(Plugin.class).stream()
                .flatMap(plugin -> plugin.parameters().stream())
                .anyMatch(
                        own -> own.name().equals(Parameters.STANDARDIZE.name()) && !own.equals(Parameters.STANDARDIZE));
    }

    private static boolean areClouds(Sample sample) {
        return sample.measure(0) instanceof PointCloud && sample.measure(0).isEuclidean();
    }

    /** An earlier fit, as a start in these units. */
    Barycenter divided(Barycenter start) {
        return start.withCenter(coordinates.divided(start.center()));
    }

    /** A fit to the standardised clouds, with its center in the units of the data. */
    Barycenter restored(Barycenter fit) {
        return fit.withCenter(coordinates.multiplied(fit.center(), given))
                .withSettings(Settings.NONE.with(Parameters.STANDARDIZE, true))
                .withFacts(Facts.NONE.with(Diagnostic.SCALES, scales()))
                .withNote(note("the center is in the units of the data, while the cutoff and the objective"));
    }

    Findings described(Findings findings) {
        return findings.with(Diagnostic.SCALES.name(), scales())
                .withNote(note("points are in the units of the data, while cutoffs and distances"));
    }

    private String scales() {
        return coordinates.scales().stream().map(Standardisation::spelled).collect(Collectors.joining(","));
    }

    private String note(String subject) {
        return subject + " take each coordinate in units of its robust spread: "
                + IntStream.range(0, given.dimension())
                        .mapToObj(axis -> spelled(coordinates.scales().get(axis)) + " for " + coordinates.name(axis))
                        .collect(Collectors.joining(", "));
    }

    private static String spelled(double scale) {
        return Parameter.format(new BigDecimal(scale, new MathContext(6)).doubleValue());
    }
}
