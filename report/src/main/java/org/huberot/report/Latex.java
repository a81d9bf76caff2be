package org.huberot.report;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Findings;

/** Tables as LaTeX, with rules from the booktabs package. */
final class Latex {
    private static final Pattern SPECIAL = Pattern.compile("[\\\\{}$&#%_~^<>|\\[\\]*]");

    private Latex() {}

    static String table(Findings.Table table, String caption) {
        String alignment = IntStream.range(0, table.columns().size())
                .mapToObj(
                        column -> table.rows().stream().anyMatch(row -> row.get(column) instanceof String) ? "l" : "r")
                .collect(Collectors.joining());
        return "% Needs \\usepackage{booktabs}.\n\\begin{table}\n\\centering\n\\caption{" + escape(caption)
                + "}\n\\begin{tabular}{" + alignment + "}\n\\toprule\n"
                + row(table.columns().stream().map(Display::words).toList()) + "\\midrule\n"
                + table.rows().stream().map(Latex::row).collect(Collectors.joining())
                + "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
    }

    private static String row(List<?> cells) {
        return cells.stream().map(Latex::cell).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String cell(Object cell) {
        if (cell instanceof Number) {
            return "$"
                    + Display.cell(cell)
                            .replace("inf", "\\infty")
                            .replaceAll("e\\+?(-?)0*(\\d+)", " \\\\times 10^{$1$2}")
                    + "$";
        }
        return cell.equals(Findings.UNDEFINED) ? "--" : escape(Display.cell(cell));
    }

    private static String escape(String text) {
        return SPECIAL.matcher(Display.printable(text))
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "~" -> "\\textasciitilde{}";
                            case "^" -> "\\textasciicircum{}";
                            case "<", ">", "|" -> "$" + found.group() + "$";
                            case "[", "]", "*" -> "{" + found.group() + "}";
                            default -> "\\" + found.group();
                        }));
    }
}
