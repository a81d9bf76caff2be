package org.huberot.io.output;

import org.huberot.api.Findings;
import org.huberot.io.source.NumberSyntax;

/** The text of a cell of CSV. */
public final class CsvCells {
    private CsvCells() {}

    /** Numbers round-trip, and text that a spreadsheet would take for a formula gets a leading apostrophe. */
    public static String spell(Object cell) {
        if (cell instanceof Double number) {
            return number.isNaN() ? "NA" : number.isInfinite() ? (number > 0 ? "inf" : "-inf") : number.toString();
        }
        String text = cell.equals(Findings.UNDEFINED) ? "NA" : cell.toString();
        boolean formula = cell instanceof String
                && !text.isEmpty()
                && ("=+@\t\r".indexOf(text.charAt(0)) >= 0
                        || (text.charAt(0) == '-' && !NumberSyntax.looksNumeric(text)));
        return formula ? "'" + text : text;
    }
}
