package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Diagnostic;
import org.huberot.api.Estimator;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.huberot.io.SampleReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitReportTest {
    private static final Plugins PLUGINS = Plugins.load();

    @TempDir
    Path folder;

    /** Writes NAME.html and the folder NAME-files, and returns the warnings. */
    private List<String> draw(String name, Path data, Settings options, String cutoffs) {
        Context context = Context.of(PLUGINS, Settings.NONE);
        Reading reading = SampleReader.read(List.of(data), options);
        List<Fit> fits = new ArrayList<>();
        context.estimatePath(
                reading.sample(),
                List.of(cutoffs.split(",", -1)),
                result -> fits.add(Fit.of(result, context.estimator(), "")));
        assertThat(fits).allMatch(fit -> fit.result().converged());
        Fit examined = fits.get(fits.size() / 2);
        Context refit = context.withCutoffOf(examined.result())
                .withSettings(context.withCutoffOf(examined.result()).settings().with("replicates", 20));
        List<String> leftOut = new ArrayList<>();
        Map<String, Findings> analyses = new LinkedHashMap<>();
        for (Analysis analysis : PLUGINS.all(Analysis.class)) {
            if (analysis.reportPriority(reading.sample(), examined.result(), refit) > 0) {
                try {
                    analyses.put(analysis.name(), analysis.analyze(reading.sample(), refit));
                } catch (InvalidInputException e) {
                    leftOut.add(e.getMessage());
                }
            }
        }
        return FitReport.of(
                        "Centers of " + data.getFileName(),
                        reading,
                        fits,
                        new FitReport.Examination(examined, analyses, leftOut),
                        1)
                .write(OutputFile.at(folder.resolve(name + ".html")), folder.resolve(name + "-files"));
    }

    private List<String> draw(String name, Path data, String cutoffs) {
        return draw(name, data, Settings.NONE, cutoffs);
    }

    private String read(String file) throws IOException {
        return Files.readString(folder.resolve(file)).replace("&#x3D;", "=");
    }

    @Test
    void reportIsSelfContainedAndEscapesUsersText() throws IOException {
        Path data = Files.writeString(
                folder.resolve("<i>.csv"), "id,value\n<script>x</script>,1\n{{title}}&_%,2\nc,9\nc,4\n");
        draw("page", data, "inf,cv,0");
        assertThat(folder.resolve("page.html"))
                .content()
                .contains("&lt;script&gt;x", "{{title}}&amp;_%", "type=\"range\"")
                .doesNotContain("<script>x", "<i>", "http:", "https:", ">NaN<");
        assertThat(folder.resolve("page-files/figures").toFile().list())
                .contains("densities.png", "quantiles.png", "validation.png", "path-3.png", "influence.png");
        assertThat(folder.resolve("page-files/tables"))
                .isDirectoryContaining(table -> table.toString().contains("outliers-") && readsAsLatex(table));
    }

    private static boolean readsAsLatex(Path table) {
        try {
            return Files.readString(table).contains("\\{\\{title\\}\\}\\&\\_\\% & ");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,value\na,3\nb,3\n",
                "id,value\na,1e300\nb,1\nb,2\nc,0\n",
                "id,value\na,1700000000\nb,1700000001\nc,1700000005\n",
                "value\n1\n2\n",
                "id,x,y,z\na,1,1,1\nb,1,1,1\n",
                "id,x,y\na,0,0\nb,0,1\nc,1e9,0\n"
            })
    void reportCopesWithDegenerateData(String table) throws IOException {
        draw("page", Files.writeString(folder.resolve("data.csv"), table), "inf,1,0");
        assertThat(folder.resolve("page.html")).content().contains("<svg").doesNotContain("NaN");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void clockTimesOfTheHeaderLabelTheAxis(boolean unit) throws IOException {
        Path data = Files.writeString(
                folder.resolve("day.csv"), "id,18:00-21:00,21:00-00:00,00:00-03:00\na,1,2,1\nb,2,1,2\n");
        draw("day", data, unit ? Settings.NONE.with("positions", "unit") : Settings.NONE, "inf");
        assertThat(read("day-files/figures/densities.svg")).contains(">time of day<", ">00:00<", ">22:00<");
        assertThat(read("day.html")).contains("lies on average at 22:30");
    }

    /** With five of eleven inputs far off, a resample often holds a majority of them, which the formula cannot foresee. */
    @Test
    void reportSaysWhereTheFormulaAndResamplingDisagree() throws IOException {

        Path split = Files.writeString(
                folder.resolve("split.csv"),
                IntStream.range(0, 11)
                        .mapToObj(k -> "d" + k + "," + (k < 6 ? k / 10.0 : 100) + "\n")
                        .collect(Collectors.joining("", "id,value\n", "")));
        draw("split", split, "1");
        assertThat(read("split.html"))
                .contains("the formula and resampling disagree at 19 of 19 levels", "With 11 inputs");
        draw("mean", split, "1000");
        assertThat(read("mean.html")).contains("figures/efficiency").doesNotContain("disagree");
    }

    @Test
    void charactersThatAFormatCannotShowAreWarnedOf() throws IOException {
        Path data = Files.writeString(
                folder.resolve("ids.csv"), "id,value\na,1\nb,2\n" + Character.toString(0x5ABCD) + ",9\n");
        assertThat(String.join("\n", draw("page", data, "1")))
                .contains("no glyph for", "U+5ABCD", "pdfLaTeX cannot set some characters of outliers-huber-c-1.tex");
    }

    @Test
    void diagnosticWithTheNameOfAColumnGetsAColumnOfItsOwn() {
        Barycenter result = Barycenter.of(LineMeasure.fromSamples(0), 1, Convergence.EXACT, Settings.NONE)
                .withFacts(Facts.NONE.with(Diagnostic.number("objective"), 99.0));
        Findings.Table table = FitTables.computations(List.of(new Fit(result, "mine", Estimator.Loss.UNSTATED, "")));
        assertThat(table.numbers("objective")).containsExactly(1);
        assertThat(table.numbers("objective (diagnostic)")).containsExactly(99);
    }
}
