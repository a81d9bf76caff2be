package org.huberot.report.figure;

import java.util.List;
import java.util.Locale;

/**
 * One axis of all panels of a figure.
 *
 * @param range its two ends, or empty to take them from the data
 * @param categories the names of the positions 0, 1, …, or empty for a numeric axis
 * @param clock the time of day in hours at the positions 0 and 1, or empty if positions are not times
 */
public record Axis(String title, Spacing spacing, List<Double> range, List<String> categories, List<Double> clock) {
    /** {@code AUTO} is logarithmic if the values span more than a factor of 30 and none is clearly negative. */
    public enum Spacing {
        AUTO,
        LINEAR,
        LOG
    }

    public static Axis of(String title, Spacing spacing) {
        return new Axis(title, spacing, List.of(), List.of(), List.of());
    }

    public static Axis linear(String title) {
        return of(title, Spacing.LINEAR);
    }

    public static Axis categories(String title, List<String> names) {
        return new Axis(title, Spacing.LINEAR, List.of(-0.5, names.size() - 0.5), names, List.of());
    }

    public Axis between(double from, double to) {
        return new Axis(title, spacing, List.of(from, to), categories, clock);
    }

    public Axis asClock(double hoursAtZero, double hoursAtOne) {
        return new Axis(title, Spacing.LINEAR, range, categories, List.of(hoursAtZero, hoursAtOne));
    }

    /** Hours as a time of day, such as 08:30. */
    public static String time(double hours) {
        int minutes = Math.floorMod(Math.round(60 * hours), 24 * 60);
        return String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60);
    }
}
