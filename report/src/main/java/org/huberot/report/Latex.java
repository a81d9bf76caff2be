package org.huberot.report;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables as LaTeX, each led by comments that say what it needs. */
final class Latex {
    private static final Pattern SPECIAL = Pattern.compile("[\\\\{}$&#%_~^<>|\\[\\]*\"–−∞±×²₁₂…]");

    /** What pdfLaTeX sets with the T1 encoding: Latin-1 and Latin Extended-A, but for a few rare letters. */
    private static final Pattern FOREIGN = Pattern.compile("[^ -~\\n\\xA1-\\x{17E}‘’“”]|[ĦħĸĿŀŉŦŧ]");

    private static final int LONGEST_HEADING = 10;
    private static final int LONGEST_FLOAT = 40;

    /** A table with more characters to a row is set small, with each error under its mean. */
    private static final int WIDE = 60;

    private static final String TO_FIT = "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n";

    private Latex() {}

    static String table(Tabular table) {
        String columns = IntStream.range(0, table.headings().size())
                .mapToObj(column -> table.isText(column) ? "l" : "r")
                .collect(Collectors.joining());
        boolean wide = IntStream.range(0, columns.length())
                        .map(column -> 2
                                + Math.max(
                                        table.headings().get(column).length(),
                                        table.rows().stream()
                                                .mapToInt(cells ->
                                                        cells.get(column).text().length())
                                                .max()
                                                .orElse(0)))
                        .sum()
                > WIDE;
        String head = "\\toprule\n"
                + row(IntStream.range(0, columns.length()).mapToObj(column -> {
                    String heading = escape(table.headings().get(column));
                    return wide && heading.length() > LONGEST_HEADING
                            ? stacked(heading.replace(" ", "\\\\"), columns.charAt(column))
                            : heading;
                }))
                + "\\midrule\n";
        String rows = table.rows().stream()
                        .map(cells -> row(cells.stream().map(cell -> cell(cell, wide))))
                        .collect(Collectors.joining())
                + "\\bottomrule\n";
        String caption = "\\caption{" + escape(table.caption()) + ".}";
        String size = wide ? "\\scriptsize\\setlength{\\tabcolsep}{3pt}\n" : "";
        boolean isLong = table.rows().size() * (wide ? 2 : 1) > LONGEST_FLOAT;
        String tabular = "\\begin{tabular}{" + columns + "}\n" + head + rows + "\\end{tabular}";
        String body = isLong
                ? "{" + size + "\\begin{longtable}{" + columns + "}\n" + caption + " \\\\\n" + head + "\\endfirsthead\n"
                        + head + "\\endhead\n" + rows + "\\end{longtable}}\n"
                : "\\begin{table}\n\\centering\n" + caption + "\n\\smallskip\n" + size
                        + (wide ? TO_FIT + tabular + "}" : tabular) + "\n\\end{table}\n";
        return "% Needs \\usepackage{booktabs" + (isLong ? ",longtable" : wide ? ",graphicx" : "") + "}.\n"
                + fontNeeds(body) + body;
    }

    /** The characters of some LaTeX that pdfLaTeX cannot set. */
    static Stream<String> foreign(String latex) {
        return FOREIGN.matcher(latex).results().map(found -> found.group()).distinct();
    }

    private static String fontNeeds(String body) {
        String foreign = foreign(body).limit(20).collect(Collectors.joining(" "));
        if (!foreign.isEmpty()) {
            return "% Needs XeLaTeX or LuaLaTeX, with \\usepackage{fontspec} and a \\setmainfont that has " + foreign
                    + "\n" + "\\tracinglostchars=2 % so that TeX warns of a glyph that the font lacks\n";
        }
        return body.chars().allMatch(letter -> letter < 128)
                ? ""
                : "% Needs \\usepackage[T1]{fontenc} under pdfLaTeX.\n";
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String cell(Tabular.Cell cell, boolean wide) {
        if (!cell.numeric() || cell.equals(Tabular.Cell.NONE)) {
            return escape(cell.text());
        }
        String[] remarked = cell.text().split(", ", 2);
        Stream<String> numbers = Arrays.stream(remarked[0].split(" ", 2))
                .map(part -> part.replace("inf", "\\infty")
                        .replace("%", "\\%")
                        .replaceAll("e\\+?(-?)0*(\\d+)", " \\\\times 10^{$1$2}"))
                .map(number -> "$" + (cell.best() ? "\\mathbf{" + number + "}" : number) + "$");
        List<String> parts = Stream.concat(
                        numbers, Arrays.stream(remarked).skip(1).map(Latex::escape))
                .toList();
        return wide && parts.size() > 1 ? stacked(String.join("\\\\", parts), 'r') : String.join(" ", parts);
    }

    private static String stacked(String lines, char side) {
        return "\\begin{tabular}[t]{@{}" + side + "@{}}" + lines + "\\end{tabular}";
    }

    private static String escape(String text) {
        return SPECIAL.matcher(Normalizer.normalize(Display.printable(text), Normalizer.Form.NFC))
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "~" -> "\\textasciitilde{}";
                            case "^" -> "\\textasciicircum{}";
                            case "<", ">", "|" -> "$" + found.group() + "$";
                            case "[", "]", "*" -> "{" + found.group() + "}";
                            case "\"" -> "''";
                            case "–" -> "--";
                            case "−" -> "$-$";
                            case "∞" -> "$\\infty$";
                            case "±" -> "$\\pm$";
                            case "×" -> "$\\times$";
                            case "²" -> "$^2$";
                            case "₁" -> "$_1$";
                            case "₂" -> "$_2$";
                            case "…" -> "\\dots{}";
                            default -> "\\" + found.group();
                        }));
    }
}
