package org.huberot.io.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.NumberSyntax;

/** Tells a header that holds numbers from a row of data, by the rows below it. */
final class NumericHeader {
    private NumericHeader() {}

    /** Whether the first row has names, or percentages, where the next has plain numbers or bins. */
    static boolean standsOut(List<Row> rows) {
        Row first = rows.get(0);
        int names = 0;
        for (int column = 0; rows.size() > 1 && column < first.width(); column++) {
            int at = column;
            String cell = first.cell(at);
            Stream<String> below = rows.stream().skip(1).limit(4).map(row -> row.cell(at));
            if (!BinLabels.mayBeBin(cell)
                    && !BinLabels.isPlaceless(cell)
                    && below.filter(BinLabels::isRange).count() > 1) {
                return true;
            }
            boolean name = !Numbers.isMissing(cell) && (!Numbers.isNumber(cell) || cell.endsWith("%"));
            names += name && NumberSyntax.looksNumeric(rows.get(1).cell(at)) ? 1 : 0;
        }
        return names > 1
                || (names == 1 && first.filled().filter(Numbers::isNumber).allMatch(BinLabels::isYears));
    }

    /** Whether the first row's numbers are uneven and like those of the rows below it, which rise as they do. */
    static boolean isLikeData(List<Row> rows) {
        return isAlike(rows, 4)
                && rows.stream()
                        .allMatch(row -> Numbers.ascend(row.filled().skip(1).toList()));
    }

    /** Whether the first row's numbers are few, uneven and like those below them. */
    static boolean mayBeData(List<Row> rows) {
        return isAlike(rows, 2) && numbers(rows.get(0)).count() < 8;
    }

    /** Fractions may be evenly spaced by chance, up to so many of them. */
    private static boolean isAlike(List<Row> rows, int byChance) {
        Row first = rows.get(0);
        double[] bins = numbers(first).toArray();
        boolean whole = numbers(first).allMatch(number -> number % 1 == 0);
        boolean regular = (bins.length == 2 || Numbers.areEven(bins)) && (whole || bins.length > byChance);
        boolean plain = !first.cell(0).isEmpty() && first.filled().skip(1).allMatch(NumberSyntax::looksNumeric);
        if (bins.length < 2 || regular || !plain || standsOut(rows)) {
            return false;
        }
        double[] body =
                rows.stream().skip(1).flatMapToDouble(NumericHeader::numbers).toArray();
        DoubleSummaryStatistics range = Arrays.stream(body).summaryStatistics();
        double margin = (range.getMax() - range.getMin()) / 2;
        boolean within = bins[0] >= range.getMin() - margin && bins[bins.length - 1] <= range.getMax() + margin;
        return within && whole == Arrays.stream(body).allMatch(number -> number % 1 == 0);
    }

    private static DoubleStream numbers(Row row) {
        return row.filled().filter(Numbers::isNumber).mapToDouble(Numbers::either);
    }
}
