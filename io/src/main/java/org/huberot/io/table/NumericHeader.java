package org.huberot.io.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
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

    /** Asks, or warns, if a first row that was taken for bins looks like the rows below it. */
    static void question(List<Row> rows, Collected collected) {
        Row first = rows.get(0);
        double[] bins = numbers(first);
        List<Row> below = rows.subList(1, rows.size());
        if (bins.length < 2
                || first.cell(0).isEmpty()
                || first.filled().skip(1).anyMatch(cell -> !NumberSyntax.looksNumeric(cell))
                || standsOut(rows)) {
            return;
        }
        double[] body = below.stream()
                .flatMapToDouble(row -> Arrays.stream(numbers(row)))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(body).summaryStatistics();
        double margin = (range.getMax() - range.getMin()) / 2;
        boolean alike = isWhole(bins) == isWhole(body)
                && bins[0] >= range.getMin() - margin
                && bins[bins.length - 1] <= range.getMax() + margin;
        boolean sorted = below.stream()
                .allMatch(row -> Numbers.ascend(row.filled().skip(1).toList()));
        boolean even = IntStream.range(2, bins.length)
                .allMatch(k -> Math.abs(bins[k] - 2 * bins[k - 1] + bins[k - 2]) <= 1e-3 * (bins[1] - bins[0]));
        String remedy = "give `--header-row " + first.number()
                + "` if it holds bins, or `--layout rows` if each row holds the observations of one distribution";
        if (alike && sorted && !(even && (isWhole(bins) || bins.length > 4))) {
            throw new InvalidInputException(
                    first.excerpt() + " could be bins, or data like the rows below it; " + remedy);
        }
        if (alike && bins.length < 8 && !(even && (isWhole(bins) || bins.length > 2))) {
            collected.warn("took " + first.excerpt() + " for bins although it looks like the rows below it; " + remedy);
        }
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
