package org.huberot.api;

/**
 * Something that a computation measures or decides beside its result, and reports in its {@link Facts}. A plugin can declare its
 * own, which the command, its JSON and reports then show.
 *
 * @param <T> the type of its values
 */
public final class Diagnostic<T> {
    /** The standard deviation, along one axis and in the units of the data, to which an entropic kernel smears a point. */
    public static final Diagnostic<Double> BLUR = number("blur");

    /** The way in which products with an entropic kernel were computed. */
    public static final Diagnostic<String> KERNEL = text("kernel");

    /** The mass that a center had before it was rescaled to one. */
    public static final Diagnostic<Double> KEPT_MASS = number("kept-mass");

    /** It is proven that no measure on the solver's places has an objective below (1 − gap) times that of this center. */
    public static final Diagnostic<Double> CERTIFIED_GAP = number("certified-gap");

    /** Whether the cost of a transport is the Sinkhorn divergence, and not the cost of its plan. */
    public static final Diagnostic<Boolean> DEBIASED = flag("debiased");

    /** Whether the cost of a transport is not the exact one, for another reason than an {@link Facts#epsilon ε}. */
    public static final Diagnostic<Boolean> APPROXIMATE = flag("approximate");

    /** The total variance of a center of clouds over the weighted median of the inputs' total variances. */
    public static final Diagnostic<Double> SPREAD_RATIO = number("spread-ratio");

    /** The nearby question that a solver with a {@link Surrogate} answered, in a word. The objective is then that question's. */
    public static final Diagnostic<String> QUESTION = text("question");

    /** By what {@link Parameters#STANDARDIZE} divided each coordinate, to six digits and joined by commas. All other facts are then in those units. */
    public static final Diagnostic<String> SCALES = text("scales");

    private final String name;
    private final Class<T> type;

    private Diagnostic(String name, Class<T> type) {
        this.name = Names.requireValid(name);
        this.type = type;
    }

    /** A number, under a name of lower-case words joined by hyphens. */
    public static Diagnostic<Double> number(String name) {
        return new Diagnostic<>(name, Double.class);
    }

    /** Some text. */
    public static Diagnostic<String> text(String name) {
        return new Diagnostic<>(name, String.class);
    }

    /** Yes or no. */
    public static Diagnostic<Boolean> flag(String name) {
        return new Diagnostic<>(name, Boolean.class);
    }

    public String name() {
        return name;
    }

    Class<T> type() {
        return type;
    }

    @Override
    public String toString() {
        return name;
    }
}
