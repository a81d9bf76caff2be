package org.huberot.io.cell;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.source.NumberSyntax;

/** Labels of bins that can be understood only beside the others of their table. */
public final class LabelSets {
    private static final Pattern FROM_R = Pattern.compile("X(\\d*)(\\.?)(\\d*)");
    private static final Pattern ARC =
            Pattern.compile("(\\d+(?:\\.\\d+)?)\u00b0? ?(?:[-\u2013]|to) ?(\\d+(?:\\.\\d+)?)\u00b0?");
    private static final List<String> COMPASS =
            List.of("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split(" "));

    private LabelSets() {}

    /** The share of a whole turn at which a point of the compass lies, clockwise from north. */
    public static OptionalDouble bearing(String label) {
        int point = label.length() > 20
                ? -1
                : COMPASS.indexOf(label.toUpperCase(Locale.ROOT).replaceAll("ORTH|OUTH|AST|EST|[- ]", ""));
        return point < 0 ? OptionalDouble.empty() : OptionalDouble.of((double) point / COMPASS.size());
    }

    /** Undoes R's way with names, which makes X0.4 of both 0-4 and 0.4. They were ranges if ranges would follow one another. */
    public static List<String> fromR(List<String> names) {
        List<Matcher> mangled =
                names.stream().map(FROM_R::matcher).filter(Matcher::matches).toList();
        if (mangled.size() < 2
                || mangled.stream().allMatch(name -> name.group(2).isEmpty())) {
            return names;
        }
        UnaryOperator<String> range = name -> name.replaceFirst("^X\\.(\\d+)$", "<$1")
                .replaceFirst("^X(\\d+)\\.$", "$1+")
                .replaceFirst("^X(\\d+)\\.(\\d+)$", "$1-$2")
                .replaceFirst("^X(\\d+)$", "$1");
        List<Bin> bins = mangled.stream()
                .flatMap(name -> BinLabel.parse(range.apply(name.group()), Decimal.POINT).stream())
                .sorted(Comparator.comparingDouble(Bin::from))
                .toList();
        boolean ranges = bins.size() == mangled.size()
                && IntStream.range(1, bins.size())
                        .allMatch(k -> Tiling.follows(bins.get(k - 1), bins.get(k))
                                || Tiling.touches(bins.get(k - 1), bins.get(k)));
        return names.stream()
                .map(
                        ranges
                                ? range
                                : name -> name.replaceFirst("^X(\\d+(\\.\\d+)?)$", "$1")
                                        .replaceFirst("^X\\.(\\d[\\d.]*)$", "-$1"))
                .toList();
    }

    /** Beside a bin that begins at 1, and none below it, "None" and "No children" are 0. */
    public static List<String> withZero(List<String> labels) {
        Predicate<String> none =
                label -> label.matches("(?i)none|zero|no (?!answer|data|response|reply|of\\b)\\p{L}\\D*");
        boolean fromOne = labels.stream().filter(none).count() == 1
                && labels.stream()
                                .filter(BinLabels::isBin)
                                .flatMap(label -> BinLabel.parse(label, Decimal.POINT).stream())
                                .mapToDouble(Bin::from)
                                .min()
                                .orElse(0)
                        == 1;
        return fromOne
                ? labels.stream().map(label -> none.test(label) ? "0" : label).toList()
                : labels;
    }

    /** A range that falls among others that rise, as 315-45 does, runs on through the turn of a circle. Elsewhere it is a fault. */
    public static List<String> around(List<String> labels, OptionalDouble period) {
        Predicate<MatchResult> falls = arc ->
                Double.parseDouble(arc.group(1)) > Double.parseDouble(arc.group(2)) && !BinLabels.isYears(arc.group());
        List<Matcher> arcs =
                labels.stream().map(ARC::matcher).filter(Matcher::matches).toList();
        return arcs.stream().allMatch(falls) && (period.isEmpty() || arcs.size() > 1)
                ? labels
                : labels.stream()
                        .map(label -> {
                            Matcher arc = ARC.matcher(label);
                            return !arc.matches() || !falls.test(arc)
                                    ? label
                                    : arc.group(1) + "-"
                                            + NumberSyntax.spell(
                                                    Double.parseDouble(arc.group(2))
                                                            + period.orElseThrow(
                                                                    () -> new InvalidInputException(
                                                                            "the bin '" + label
                                                                                    + "' falls while the others rise; correct it, or give `--space circle` if the bins are angles")));
                        })
                        .toList();
    }

    /** Beside 500k, 1m is a million and no metre. Before 20-24, -19 means up to 19. */
    static List<String> inContext(List<String> labels) {
        boolean thousands = labels.stream().anyMatch(BinLabel::hasThousands);
        double lowest = labels.stream()
                .filter(BinLabels::isRange)
                .flatMap(label -> BinLabel.parse(label, Decimal.POINT).stream())
                .mapToDouble(Bin::from)
                .min()
                .orElse(Double.NaN);
        return labels.stream()
                .map(label -> {
                    double gap = label.matches("[-\u2013]\\d[\\d,]*")
                            ? lowest - Numbers.either(label.substring(1))
                            : Double.NaN;
                    return gap == 0 || gap == 1
                            ? "<=" + label.substring(1)
                            : thousands ? BinLabel.inMillions(label) : label;
                })
                .toList();
    }
}
