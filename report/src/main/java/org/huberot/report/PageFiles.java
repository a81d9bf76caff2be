package org.huberot.report;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.io.OutputFile;
import org.huberot.report.figure.Drawing;

/** The files beside a page: each figure in four formats, and each table as LaTeX. */
final class PageFiles {
    private static final int MOST_NAMED = 8;

    private final Map<String, Drawing> figures = new LinkedHashMap<>();
    private final Map<String, String> tables = new LinkedHashMap<>();
    private final FileNames figureNames = new FileNames();
    private final FileNames tableNames = new FileNames();

    /** Returns the stem that its files get. */
    String addFigure(String name, Drawing drawing) {
        String stem = figureNames.claim(name);
        figures.put(stem, drawing);
        return stem;
    }

    String addTable(String name, String latex) {
        String stem = tableNames.claim(name);
        tables.put(stem, latex);
        return stem;
    }

    /** What each figure plots, by the stem of its files. */
    Map<String, Findings.Table> plotted() {
        Map<String, Findings.Table> plotted = new LinkedHashMap<>();
        figures.forEach((stem, drawing) -> plotted.put(stem, drawing.figure().table()));
        return plotted;
    }

    void write(Path folder) {
        Path figureFolder = created(folder, "figures");
        Path tableFolder = created(folder, "tables");
        figures.entrySet().parallelStream().forEach(each -> write(figureFolder, each.getKey(), each.getValue()));
        tables.forEach((stem, latex) ->
                OutputFile.at(tableFolder.resolve(stem + ".tex")).writeText(latex));
    }

    private static void write(Path folder, String stem, Drawing drawing) {
        OutputFile.at(folder.resolve(stem + ".svg")).writeText(drawing.svg());
        OutputFile.at(folder.resolve(stem + ".pdf")).write(out -> out.write(drawing.pdf()));
        OutputFile.at(folder.resolve(stem + ".png")).write(out -> out.write(drawing.png()));
        Findings.Table plotted = drawing.figure().table();
        OutputFile.at(folder.resolve(stem + ".csv"))
                .writeCsv(plotted.columns(), csv -> plotted.rows().forEach(csv::add));
    }

    private static Path created(Path folder, String name) {
        try {
            return Files.createDirectories(folder.resolve(name));
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot write the report's files into " + folder + ": "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    e);
        }
    }

    /** About characters that a format cannot show as it is. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        String missing = figures.values().stream()
                .flatMap(drawing -> drawing.missingGlyphs().stream())
                .distinct()
                .limit(MOST_NAMED)
                .map(letter -> String.format(Locale.ROOT, "%s (U+%04X)", Character.toString(letter), letter))
                .collect(Collectors.joining(", "));
        if (!missing.isEmpty()) {
            warnings.add(
                    "Java finds no glyph for " + missing
                            + ", so PNG and PDF figures show boxes there; install a font that has them, or use the SVG, which holds the text");
        }
        String foreign = tables.entrySet().stream()
                .filter(table -> Latex.foreign(table.getValue()).findAny().isPresent())
                .limit(MOST_NAMED)
                .map(table -> table.getKey() + ".tex")
                .collect(Collectors.joining(", "));
        if (!foreign.isEmpty()) {
            warnings.add(
                    "pdfLaTeX cannot set some characters of " + foreign + "; the first lines there say what they need");
        }
        return warnings;
    }
}
