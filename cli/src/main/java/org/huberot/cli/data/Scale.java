package org.huberot.cli.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The labels along an axis of a grid, if they have an order of their own: numbers, dates, durations or intervals. */
final class Scale {
    private static final String TIME = "(\\d\\d):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?";
    private static final Pattern DATE =
            Pattern.compile("(\\d{4})-(\\d\\d)(?:-(\\d\\d))?(?:[ T]" + TIME + "(Z|[-+]\\d\\d:\\d\\d)?)?");
    private static final Pattern QUARTER = Pattern.compile("(\\d{4}) ?Q([1-4])");
    private static final Pattern DURATION = Pattern.compile("(-?\\d+) days \\+?" + TIME);
    private static final double DAY = 86_400;

    /** After how much weekdays, months, hours, weeks, minutes, angles and the days of a year start again. */
    private static final double[] PERIODS = {7, 12, 24, 52, 53, 60, 360, 2 * Math.PI, 365, 366};
    /** The share of a step by which rounded labels may be off. */
    private static final double SLACK = 0.05;
    /** Some roundings in single precision, relative to the largest label. */
    private static final double SINGLE_PRECISION = 1e-6;

    private final Labels labels;
    private final double[] values;

    private Scale(Labels labels, double[] values) {
        this.labels = labels;
        this.values = values;
    }

    static Optional<Scale> of(Labels labels) {
        double[] values = labels.texts().stream().mapToDouble(Scale::value).toArray();
        return values.length < 2 || Arrays.stream(values).anyMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(new Scale(labels, values));
    }

    private static double value(String label) {
        if (Labels.isNumber(label)) {
            return Double.parseDouble(label);
        }
        Matcher date = DATE.matcher(label);
        if (date.matches()) {
            return moment(date);
        }
        Matcher quarter = QUARTER.matcher(label);
        if (quarter.matches()) {
            return 4 * part(quarter, 1) + part(quarter, 2);
        }
        Matcher duration = DURATION.matcher(label);
        return duration.matches() ? DAY * part(duration, 1) + seconds(duration, 2) : SharedBins.lowerEnd(label);
    }

    /** The days count on from the first of the month, since the calendars of climate models have a 30 February. */
    private static double moment(Matcher date) {
        try {
            long month =
                    LocalDate.of((int) part(date, 1), (int) part(date, 2), 1).toEpochDay();
            int offset =
                    date.group(7) == null ? 0 : ZoneOffset.of(date.group(7)).getTotalSeconds();
            return DAY * (month + part(date, 3)) + seconds(date, 4) - offset;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double seconds(Matcher time, int hours) {
        return 3600 * part(time, hours) + 60 * part(time, hours + 1) + part(time, hours + 2);
    }

    private static double part(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Double.parseDouble(matcher.group(group));
    }

    private static double[] steps(double[] places) {
        return IntStream.range(1, places.length)
                .mapToDouble(k -> places[k] - places[k - 1])
                .toArray();
    }

    boolean falls() {
        return Arrays.stream(steps(values)).allMatch(step -> step < 0);
    }

    private int[] rising() {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    Labels sorted() {
        return Labels.of(Labels.pick(labels.texts(), rising()));
    }

    /**
     * Where evenly stepped numbers start again, as months do after 12.
     *
     * @param cell the first cell beyond the seam
     * @param shift what the labels from there on lack to go on evenly
     * @param whole whether the labels go all the way round, so that sorting would leave no gap
     */
    record Seam(int cell, double shift, double step, boolean whole) {
        boolean hasPeriod(double period) {
            return Math.abs(Math.abs(shift) - period) <= SLACK * Math.abs(step);
        }

        boolean isFamiliar() {
            return Arrays.stream(PERIODS).anyMatch(this::hasPeriod);
        }
    }

    Optional<Seam> seam() {
        double[] steps = steps(values);
        if (steps.length < 2 || !labels.areNumbers()) {
            return Optional.empty();
        }
        int jump = IntStream.range(0, steps.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(steps[k])))
                .orElseThrow();
        double step = (Arrays.stream(steps).sum() - steps[jump]) / (steps.length - 1);
        double gap = (values[0] - values[steps.length]) / step;
        boolean even = IntStream.range(0, steps.length)
                .allMatch(k -> k == jump || Math.abs(steps[k] - step) <= SLACK * Math.abs(step));
        Seam seam = new Seam(jump + 1, step - steps[jump], step, gap < 1 + SLACK);
        // Three numbers out of order often look like a seam, and so do tiles that were joined the wrong way round.
        boolean likely = seam.whole() ? isNamedFor(seam) : steps.length > 2 || seam.isFamiliar();
        return even && gap > 1 - SLACK && likely ? Optional.of(seam) : Optional.empty();
    }

    private boolean isNamedFor(Seam seam) {
        return switch (labels.axis().toLowerCase(Locale.ROOT)) {
            case "lon", "lng", "long", "longitude" -> seam.hasPeriod(360);
            case "month" -> seam.hasPeriod(12);
            case "hour" -> seam.hasPeriod(24);
            default -> false;
        };
    }

    /** The values, which go on evenly beyond a seam. */
    double[] places() {
        double[] places = values.clone();
        seam().ifPresent(seam -> IntStream.range(seam.cell(), places.length).forEach(k -> places[k] += seam.shift()));
        return places;
    }

    /** Why a grid of even cells may misrepresent these labels, as a clause. */
    Optional<String> doubt() {
        List<String> texts = labels.texts();
        Optional<Seam> seam = seam();
        if (seam.isPresent()) {
            return seam.filter(found -> !found.isFamiliar())
                    .map(found -> "were taken to wrap around from '" + texts.get(found.cell() - 1) + "' to '"
                            + texts.get(found.cell()) + "', and keep their order; sort them if they do not wrap");
        }
        double[] steps = DoubleStream.of(steps(values)).map(Math::abs).toArray();
        DoubleSummaryStatistics sizes =
                Arrays.stream(steps).filter(Double::isFinite).summaryStatistics();
        // The lengths of months, and the steps of Gaussian latitudes, differ by far less.
        boolean uneven = sizes.getMax() > 1.75 * sizes.getMin();
        return IntStream.range(0, steps.length)
                .filter(k -> uneven && sizes.getMin() > 0 && steps[k] == sizes.getMax())
                .mapToObj(k -> "are far from evenly spaced, with the widest step from '" + texts.get(k) + "' to '"
                        + texts.get(k + 1) + "', but the fit takes all cells to be equally far apart;"
                        + " put the images on an even grid, or give them as clouds with masses")
                .findFirst();
    }

    /** For each wanted number its position here, if the two differ only as single and double precision do. */
    Optional<int[]> matchRounded(Scale wanted) {
        if (values.length != wanted.values.length || !labels.areNumbers() || !wanted.labels.areNumbers()) {
            return Optional.empty();
        }
        double[] sorted = Arrays.stream(wanted.values).sorted().toArray();
        double tolerance = Math.min(
                SINGLE_PRECISION * Math.max(-sorted[0], sorted[sorted.length - 1]),
                SLACK * Arrays.stream(steps(sorted)).min().orElseThrow());
        int[] own = rising();
        int[] theirs = wanted.rising();
        int[] order = new int[own.length];
        for (int rank = 0; rank < own.length; rank++) {
            if (Math.abs(values[own[rank]] - sorted[rank]) > tolerance) {
                return Optional.empty();
            }
            order[theirs[rank]] = own[rank];
        }
        return Optional.of(order);
    }
}
