package org.huberot.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.Mentions;
import org.huberot.experiments.Version;
import org.huberot.io.OutputFile;
import org.huberot.report.figure.Drawing;
import org.huberot.report.figure.Figure;
import org.jspecify.annotations.Nullable;

/** A report under construction: sections of text, figures, sliders and tables, written as one HTML file. */
public final class Page {
    /** How much larger than in print a figure is on the screen, if that is wide enough. */
    private static final double ENLARGED = 1.8;

    final Naming naming;
    final Looks looks;

    private final String title;
    private final List<Map<String, Object>> blocks = new ArrayList<>();
    private final List<Map<String, String>> sections = new ArrayList<>();
    private final List<String> omissions = new ArrayList<>();
    private final PageFiles files = new PageFiles();
    private final Set<Figure> shown = new HashSet<>();

    /** A heading waits for something to stand under it. */
    private @Nullable String heading;

    /** How many sections come before the table of contents. */
    private int opening;

    Page(String title, Naming naming, Looks looks) {
        this.title = title;
        this.naming = naming;
        this.looks = looks;
    }

    private void add(String kind, Object block) {
        if (heading != null) {
            Map<String, String> section = Map.of("id", "section-" + (sections.size() + 1), "name", heading);
            sections.add(section);
            blocks.add(Map.of("heading", section));
            heading = null;
        }
        blocks.add(Map.of(kind, block));
    }

    void heading(String text) {
        heading = text;
    }

    void text(String text) {
        add("text", Mentions.plain(text));
    }

    /** Adds to the warnings that writing the page gives. */
    void warn(String warning) {
        omissions.add(warning);
    }

    void alert(String text) {
        add("alert", Mentions.plain(text));
    }

    /** The first sentence as a paragraph, and the others as a list under it. */
    void points(List<String> sentences) {
        text(sentences.get(0));
        if (sentences.size() > 1) {
            add("points", Map.of("items", sentences.subList(1, sentences.size())));
        }
    }

    /** Terms with what they were. */
    void facts(Map<String, String> facts) {
        add(
                "facts",
                Map.of(
                        "items",
                        facts.entrySet().stream()
                                .map(fact -> Map.of("term", fact.getKey(), "fact", fact.getValue()))
                                .toList()));
    }

    /** The place of the table of contents, which lists the sections after it, and of the warnings about files. */
    void contents() {
        heading = null;
        opening = sections.size();
        add("contents", true);
    }

    /** Adds a figure, unless nothing in it is defined or the page has it already. */
    void figure(String name, Figure figure, String caption) {
        if (!figure.isEmpty() && shown.add(figure)) {
            add(
                    "figure",
                    picture(
                            name,
                            figure,
                            caption
                                    + (figure.hasPointsOnEdge()
                                            ? " Values of zero or less lie on the edge of the logarithmic axis."
                                            : "")));
        }
    }

    /** One picture at a time, picked by a slider. */
    void slider(String name, List<Figure> figures, List<String> labels, String caption) {
        List<Map<String, Object>> frames = IntStream.range(0, figures.size())
                .mapToObj(k -> picture(name + "-" + (k + 1), figures.get(k), labels.get(k)))
                .toList();
        add(
                "slider",
                Map.of(
                        "frames",
                        frames,
                        "last",
                        figures.size() - 1,
                        "first",
                        labels.get(0),
                        "caption",
                        caption,
                        "widest",
                        Objects.requireNonNull(frames.get(0).get("widest"))));
    }

    void table(Tabular table) {
        String latex = Latex.table(table);
        Function<List<Tabular.Cell>, Map<String, Object>> row = cells -> Map.of(
                "cells",
                IntStream.range(0, cells.size())
                        .mapToObj(k -> Map.of(
                                "content",
                                cells.get(k).numeric()
                                        ? cells.get(k).text().replace('-', '−')
                                        : cells.get(k).text(),
                                "textual",
                                table.isText(k),
                                "best",
                                cells.get(k).best()))
                        .toList());
        add(
                "table",
                Map.of(
                        "caption",
                        table.caption(),
                        "latex",
                        latex,
                        "file",
                        files.addTable(table.name(), latex),
                        "head",
                        row.apply(table.headings().stream()
                                .map(Tabular.Cell::text)
                                .toList()),
                        "rows",
                        table.rows().stream().map(row).toList()));
    }

    /** What each figure plots, as its CSV will hold it. */
    Map<String, Findings.Table> figures() {
        return files.plotted();
    }

    private Map<String, Object> picture(String name, Figure figure, String caption) {
        Drawing drawing = new Drawing(figure);
        return Map.of(
                "svg",
                drawing.element(),
                "caption",
                caption,
                "file",
                files.addFigure(name, drawing),
                "widest",
                Math.round(ENLARGED * drawing.width()));
    }

    /**
     * Writes the page, and its figures and tables into {@code figures/} and {@code tables/} of a folder.
     *
     * @return warnings about them
     * @throws org.huberot.api.InvalidInputException if a file cannot be written
     */
    public List<String> write(OutputFile html, Path folder) {
        files.write(folder);
        List<String> warnings = Stream.of(naming.unused(), omissions, files.warnings())
                .flatMap(Collection::stream)
                .map(Mentions::plain)
                .toList();
        html.writeText(Mustache.compiler()
                .compile(resource("report.html.mustache"))
                .execute(Map.of(
                        "title",
                        title,
                        "blocks",
                        blocks,
                        "sections",
                        sections.subList(opening, sections.size()),
                        "warnings",
                        warnings,
                        "version",
                        Version.current(),
                        "style",
                        resource("report.css"),
                        "script",
                        resource("report.js"))));
        return warnings;
    }

    private static String resource(String name) {
        try (InputStream text = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
