package org.huberot.io.cell;

import java.util.ArrayList;
import java.util.Collections;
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
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.source.NumberSyntax;

/** Labels of bins that can be understood only beside the others of their table. */
public final class LabelSets {
    private static final Pattern FROM_R = Pattern.compile("X(\\d*)(\\.?)(\\d*)");
    private static final Pattern ARC =
            Pattern.compile("(\\d+(?:\\.\\d+)?)\u00b0? ?(?:[-\u2013]|to) ?(\\d+(?:\\.\\d+)?)\u00b0?");
    private static final Predicate<String> NONE = Pattern.compile(
                    "(?i)none|zero|no (?!answer|data|response|reply|of\\b)\\p{L}\\D*")
            .asMatchPredicate();
    private static final List<String> COMPASS =
            List.of("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split(" "));

    private LabelSets() {}

    /** The share of a whole turn at which a point of the compass lies, clockwise from north; NaN for any other label. */
    public static double bearing(String label) {
        int point = COMPASS.indexOf(label.toUpperCase(Locale.ROOT).replaceAll("ORTH|OUTH|AST|EST|[- ]", ""));
        return point < 0 ? Double.NaN : (double) point / COMPASS.size();
    }

    /** The names of a table's columns as labels of bins. */
    public static List<String> ofHeader(List<String> names) {
        return withZero(fromR(names));
    }

    /** Undoes R's way with names, which makes X0.4 of both 0-4 and 0.4. They were ranges if ranges would follow one another. */
    private static List<String> fromR(List<String> names) {
        List<Matcher> mangled = names.stream()
                .filter(name -> name.startsWith("X"))
                .map(FROM_R::matcher)
                .filter(Matcher::matches)
                .toList();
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
        UnaryOperator<String> number =
                name -> name.replaceFirst("^X(\\d+(\\.\\d+)?)$", "$1").replaceFirst("^X\\.(\\d[\\d.]*)$", "-$1");
        return names.stream().map(ranges ? range : number).toList();
    }

    /** Beside a bin that begins at 1, and none below it, "None" and "No children" are 0. */
    private static List<String> withZero(List<String> labels) {
        boolean fromOne = labels.stream().filter(NONE).count() == 1 && lowest(labels, BinLabels::isBin) == 1;
        return fromOne
                ? labels.stream().map(label -> NONE.test(label) ? "0" : label).toList()
                : labels;
    }

    /** The lowest edge among the labels of some kind, or NaN. */
    private static double lowest(List<String> labels, Predicate<String> kind) {
        Stream<Bin> bins = labels.stream().filter(kind).flatMap(label -> BinLabel.parse(label, Decimal.POINT).stream());
        return bins.mapToDouble(Bin::from).min().orElse(Double.NaN);
    }

    /** A range that falls among others that rise, as 315-45 does, runs on through the turn of a circle. Elsewhere it is a fault. */
    public static List<String> around(List<String> labels, OptionalDouble period) {
        Predicate<MatchResult> falls = arc ->
                Double.parseDouble(arc.group(1)) > Double.parseDouble(arc.group(2)) && !BinLabels.isYears(arc.group());
        List<Matcher> arcs =
                labels.stream().map(ARC::matcher).filter(Matcher::matches).toList();
        if (arcs.stream().allMatch(falls) && (period.isEmpty() || arcs.size() > 1)) {
            return labels;
        }
        List<String> turned = new ArrayList<>(labels);
        for (MatchResult arc : arcs.stream().filter(falls).toList()) {
            String fault = "' falls while the others rise; correct it, or give `--space circle` if the bins are angles";
            double turn = period.orElseThrow(() -> new InvalidInputException("the bin '" + arc.group() + fault));
            String end = NumberSyntax.spell(Double.parseDouble(arc.group(2)) + turn);
            Collections.replaceAll(turned, arc.group(), arc.group(1) + "-" + end);
        }
        return turned;
    }

    /** Beside 500k, 1m is a million and no metre. Before 20-24, -19 means up to 19. */
    static List<String> inContext(List<String> labels) {
        boolean thousands = labels.stream().anyMatch(BinLabel::hasThousands);
        double lowest = lowest(labels, BinLabels::isRange);
        List<String> meant = new ArrayList<>();
        for (String label : labels) {
            double gap =
                    label.matches("[-\u2013]\\d[\\d,]*") ? lowest - Numbers.either(label.substring(1)) : Double.NaN;
            meant.add(
                    gap == 0 || gap == 1 ? "<=" + label.substring(1) : thousands ? BinLabel.inMillions(label) : label);
        }
        return meant;
    }
}
