package org.huberot.report;

import com.samskivert.mustache.Mustache;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.experiments.Version;
import org.huberot.io.OutputFile;

/** A report under construction: sections of text, figures, sliders and tables, written as one HTML file. */
public final class Page {
    private final String title;
    private final List<Map<String, Object>> blocks = new ArrayList<>();
    private final Map<String, byte[]> figures = new LinkedHashMap<>();
    private final Map<String, String> tables = new LinkedHashMap<>();

    Page(String title) {
        this.title = title;
    }

    /** Checks now, before any long work, that this Java can draw text. */
    public static void requireFonts() {
        Pictures.requireFonts();
    }

    void heading(String text) {
        blocks.add(Map.of("heading", text));
    }

    void text(String text) {
        blocks.add(Map.of("text", text));
    }

    void alert(String text) {
        blocks.add(Map.of("alert", text));
    }

    void figure(String name, BufferedImage image, String caption) {
        blocks.add(Map.of("figure", picture(name, image, caption)));
    }

    /** One picture at a time, picked by a slider. */
    void slider(String name, List<BufferedImage> images, List<String> labels, String caption) {
        List<Map<String, Object>> frames = IntStream.range(0, images.size())
                .mapToObj(k -> picture(name + "-" + (k + 1), images.get(k), labels.get(k)))
                .toList();
        blocks.add(Map.of(
                "slider",
                Map.of("frames", frames, "last", images.size() - 1, "first", labels.get(0), "caption", caption)));
    }

    void table(String name, Findings.Table table, String caption) {
        String latex = Latex.table(table, caption);
        tables.put(unique(name, tables.keySet()), latex);
        List<Boolean> textual = IntStream.range(0, table.columns().size())
                .mapToObj(column -> table.rows().stream().anyMatch(row -> row.get(column) instanceof String))
                .toList();
        Function<List<String>, Map<String, Object>> row = texts -> Map.of(
                "cells",
                IntStream.range(0, texts.size())
                        .mapToObj(k -> Map.of("content", texts.get(k), "textual", textual.get(k)))
                        .toList());
        blocks.add(Map.of(
                "table",
                Map.of(
                        "caption",
                        caption,
                        "latex",
                        latex,
                        "head",
                        row.apply(table.columns().stream().map(Display::words).toList()),
                        "rows",
                        table.rows().stream()
                                .map(cells -> row.apply(cells.stream()
                                        .map(cell -> cell.equals(Findings.UNDEFINED) ? "\u2013" : Display.cell(cell))
                                        .toList()))
                                .toList())));
    }

    private Map<String, Object> picture(String name, BufferedImage image, String caption) {
        byte[] png = Pictures.png(image);
        figures.put(unique(name, figures.keySet()), png);
        return Map.of(
                "png",
                Base64.getEncoder().encodeToString(png),
                "caption",
                caption,
                "width",
                image.getWidth() / Pictures.SCALE);
    }

    /** Names can hold users' text, so only letters and digits of it reach the file system. */
    private static String unique(String name, Set<String> taken) {
        String stem =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        String safe = stem.substring(0, Math.min(60, stem.length()));
        return Stream.iterate(1, k -> k + 1)
                .map(k -> k == 1 ? safe : safe + "-" + k)
                .filter(candidate -> !taken.contains(candidate))
                .findFirst()
                .orElseThrow();
    }

    /** Writes the page, and its figures and tables into {@code figures/} and {@code tables/} of a folder. */
    public void write(OutputFile html, Path folder) {
        try (InputStream template = Objects.requireNonNull(Page.class.getResourceAsStream("report.html.mustache"))) {
            Path figureFolder = Files.createDirectories(folder.resolve("figures"));
            Path tableFolder = Files.createDirectories(folder.resolve("tables"));
            figures.forEach((name, png) ->
                    OutputFile.at(figureFolder.resolve(name + ".png")).write(out -> out.write(png)));
            tables.forEach((name, latex) ->
                    OutputFile.at(tableFolder.resolve(name + ".tex")).writeText(latex));
            html.writeText(Mustache.compiler()
                    .compile(new String(template.readAllBytes(), StandardCharsets.UTF_8))
                    .execute(Map.of("title", title, "blocks", blocks, "version", Version.current())));
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot write the report's files into " + folder + ": "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    e);
        }
    }
}
