package org.huberot.io.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.NumberSyntax;

/** Tells a header that holds numbers from a row of data, by the rows below it. */
final class NumericHeader {
    private NumericHeader() {}

    /** Whether the first row has names, or percentages, where the next has plain numbers or bins. */
    static boolean standsOut(List<Row> rows) {
        if (rows.size() < 2) {
            return false;
        }
        Row first = rows.get(0);
        Row next = rows.get(1);
        long names = IntStream.range(0, first.width())
                .filter(column -> NumberSyntax.looksNumeric(next.cell(column))
                        && !NumberSyntax.looksNumeric(first.cell(column))
                        && !Numbers.isMissing(first.cell(column)))
                .filter(column -> !Numbers.isNumber(first.cell(column))
                        || first.cell(column).endsWith("%"))
                .count();
        boolean overBins = IntStream.range(0, first.width())
                .anyMatch(column -> !BinLabels.mayBeBin(first.cell(column))
                        && !BinLabels.isPlaceless(first.cell(column))
                        && rows.stream()
                                        .skip(1)
                                        .limit(4)
                                        .filter(row -> BinLabels.isRange(row.cell(column)))
                                        .count()
                                > 1);
        boolean years = first.filled().filter(Numbers::isNumber).allMatch(BinLabels::isYears);
        return names > 1 || overBins || (years && names == 1);
    }

    /** Whether the first row's numbers are uneven and like those of the rows below it, which rise as they do. */
    static boolean isLikeData(List<Row> rows) {
        double[] bins = numbers(rows.get(0));
        return isAlike(rows)
                && !isRegular(bins, 4)
                && rows.stream()
                        .allMatch(row -> Numbers.ascend(row.filled().skip(1).toList()));
    }

    /** Whether the first row's numbers are few, uneven and like those below them. */
    static boolean mayBeData(List<Row> rows) {
        double[] bins = numbers(rows.get(0));
        return isAlike(rows) && bins.length < 8 && !isRegular(bins, 2);
    }

    /** Fractions may be evenly spaced by chance, up to so many of them. */
    private static boolean isRegular(double[] bins, int byChance) {
        return (bins.length == 2 || Numbers.areEven(bins)) && (isWhole(bins) || bins.length > byChance);
    }

    private static boolean isAlike(List<Row> rows) {
        Row first = rows.get(0);
        double[] bins = numbers(first);
        if (bins.length < 2
                || first.cell(0).isEmpty()
                || first.filled().skip(1).anyMatch(cell -> !NumberSyntax.looksNumeric(cell))
                || standsOut(rows)) {
            return false;
        }
        double[] body = rows.stream()
                .skip(1)
                .flatMapToDouble(row -> Arrays.stream(numbers(row)))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(body).summaryStatistics();
        double margin = (range.getMax() - range.getMin()) / 2;
        return isWhole(bins) == isWhole(body)
                && bins[0] >= range.getMin() - margin
                && bins[bins.length - 1] <= range.getMax() + margin;
    }

    private static double[] numbers(Row row) {
        return row.filled()
                .filter(Numbers::isNumber)
                .mapToDouble(Numbers::either)
                .toArray();
    }

    private static boolean isWhole(double[] numbers) {
        return Arrays.stream(numbers).allMatch(number -> number == Math.rint(number));
    }
}
