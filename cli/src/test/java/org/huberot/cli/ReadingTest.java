package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that were once misread, the command that shows a reading, and quantiles in and out. */
class ReadingTest {
    @TempDir
    Path folder;

    private static Path file(String name) {
        return Path.of(Run.READING, name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
     hub.csv --id model_id --value value --levels 0.025 ~ 60.8 ~
     hub.csv --levels 0.975 ~ 139.2 ~
     hub-files --value value --levels 0.05 ~ 83.55 ~
     hub-files --level output_type_id --levels 0.05 ~ 83.55 ~
     quantile-levels-differ.csv --levels 0.25 ~ 82.934211 ~ joined linearly
     code-column.csv --layout histograms ~ 8.745 ~ coarse
     code-column.csv --within-bins midpoint ~ 8.745 ~
     freq-ignored.csv --id g --value k ~ 2 ~ 'Freq'
     index-last.parquet --layout histograms ~ 2.675 ~
     index-last.csv --layout histograms ~ 2.675 ~
     list-column.parquet ~ 11.75 ~
     parts ~ 7 ~
     clock-earlier-opening.csv --within-bins midpoint ~ 10.225 ~
     clock-no-period.csv --space circle ~ 0 ~
     clock-no-period.csv --space circle --period 360 ~ 0 ~
        rose-wrap.csv --space circle ~ 0 ~
     leading-dash.csv --within-bins midpoint ~ 22.527 ~
     millions.csv --within-bins midpoint ~ 835355.576 ~
     eurostat-max.tsv --within-bins midpoint ~ 41.3 ~
     points-with-open-bin.csv --layout histograms --within-bins uniform ~ 29.05 ~
     point-thousands.xlsx --within-bins midpoint ~ 1605.459 ~
     many-columns.csv ~ 2047.708 ~
     """)
    void eachCaseGivesItsRightCenter(String arguments, double expected, String warning) throws IOException {
        Path out = folder.resolve("center.csv");
        Run run = Run.of("fit", Run.READING + "/" + arguments, "--estimator mean --json --out", out)
                .expect(0);
        assertThat(Run.typical(out, run.json())).isCloseTo(expected, within(1e-3));
        assertThat(run.err()).hasLineCount(warning == null ? 0 : 1).contains(warning == null ? "" : warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
     lon-first.csv --space sphere --id id --value decimalLongitude,decimalLatitude ~ 0.17387
     lon-first.csv --space sphere ~ 0.17387
     edges-obs.csv --space graph --edges @/edges-semicolon.csv --decimal comma ~ 3.25
     edges-rownames-obs.csv --space graph --edges @/edges-rownames.csv ~ 3
     """)
    void eachCaseGivesItsRightDistance(String arguments, double expected) throws IOException {
        Run run = Run.of("transport", ("@/" + arguments).replace("@", Run.READING), "--cost w1 --json")
                .expect(0);
        assertThat(run.json().at("/costs/0/1").asDouble()).isCloseTo(expected, within(1e-5));
        assertThat(run.err()).isEmpty();
    }

    @Test
    void whatCouldMeanTwoThingsIsRefused() {
        assertThat(Run.of("fit", file("two-blocks.csv")).expect(2).err()).contains("row 5 ('city, 10, 20, 30')");
        assertThat(Run.of("transport", file("edges-obs.csv"), "--space graph --edges", file("edges-semicolon.csv"))
                        .expect(2)
                        .err())
                .contains("--decimal comma");
    }

    @Test
    void resizingToOtherProportionsKeepsEqualMovesEqual() throws IOException {
        JsonNode costs = Run.of("transport", file("resize-shape.npy"), "--cost w1 --resize 8x16 --json")
                .expect(0)
                .json()
                .get("costs");
        assertThat(costs.at("/0/1").asDouble())
                .isPositive()
                .isCloseTo(costs.at("/0/2").asDouble(), within(1e-12));
    }

    @Test
    void cellsWithoutDataHaveNoMass() throws IOException {
        Run run = Run.of("read", file("nodata.tif"), "--json").expect(0);
        assertThat(run.err()).contains("no data, 3 in all");
        assertThat(run.json().at("/first/0/points").asInt()).isEqualTo(51);
    }

    @Test
    void timesOfDayGiveTheCircleItsPeriod() throws IOException {
        assertThat(Run.of("fit", file("clock-no-period.csv"), "--space circle --json")
                        .json()
                        .at("/fits/0/settings/period")
                        .asDouble())
                .isEqualTo(24);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site,N,E,S,W\na,0,5,0,0\nb,0,0,5,0\n",
                "site,wind,n\na,East,2\na,N,0\nb,south,1\nb,N,0\n",
                "id,value\na,E\nb,S\n",
                "id,from,to,n\na,350,190,1\nb,170,190,1\n"
            })
    void pointsOfTheCompassLieOnTheCircle(String table) throws IOException {
        Path out = folder.resolve("center.csv");
        Run run = Run.of(
                        "fit",
                        Files.writeString(folder.resolve("wind.csv"), table),
                        "--space circle --estimator mean --json --out",
                        out)
                .expect(0);
        assertThat(Run.typical(out, run.json())).isEqualTo(135);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hub.csv",
                "hub-files",
                "quantile-levels-differ.csv",
                "code-column.csv",
                "index-last.parquet --layout histograms",
                "list-column.parquet",
                "parts",
                "clock-no-period.csv --space circle",
                "leading-dash.csv",
                "eurostat-max.tsv",
                "point-thousands.xlsx",
                "lon-first.csv --space sphere",
                "resize-shape.npy --invert"
            })
    void theOptionsThatReadShowsGiveTheSameReading(String arguments) throws IOException {
        JsonNode detected = Run.of("read", Run.READING + "/" + arguments, "--json")
                .expect(0)
                .json();
        List<Object> again = new ArrayList<>(List.of("read", file(arguments.split(" ", -1)[0]), "--json"));
        detected.get("options").forEach(word -> again.add(new Run.Word(word.asText())));
        JsonNode pinned = Run.of(again.toArray()).expect(0).json();
        assertThat(detected.get("options")).isNotEmpty();
        for (String field : List.of("ids", "roles", "first", "options")) {
            assertThat(pinned.get(field)).as(field).isEqualTo(detected.get(field));
        }
    }

    @Test
    void readShowsEveryColumnsRoleAndTheFirstDistributions() throws IOException {
        assertThat(Run.of("read", file("code-column.csv"), "--json").json().get("roles"))
                .hasToString(
                        "{\"code\":\"unused\",\"name\":\"id\",\"age\":\"value\",\"2010\":\"mass\",\"2020\":\"mass\"}");
        assertThat(Run.of("read", file("code-column.csv")).out())
                .containsPattern("code +unused")
                .containsPattern("Ash / 2010 +0.25 +3 +4.5 +4.5 +24.5 +9.2059")
                .contains("--layout histograms --id name --value age --mass 2010,2020");
    }

    @Test
    void aFolderOfForecastsBecomesAnEnsembleForEachTask() throws IOException {
        Path hub = Files.createDirectory(folder.resolve("hub"));
        for (int model = 1; model <= 3; model++) {
            StringBuilder rows = new StringBuilder(
                    "horizon,location,target_end_date,output_type,output_type_id,value\n0,01,2025-01-11,pmf,large,0.2\n");
            for (int task = 0; task < 4; task++) {
                for (int quartile = 1; quartile <= 3; quartile++) {
                    rows.append(task % 2 + "," + (task < 2 ? "01" : "US") + ",2025-01-1" + (1 + 7 * (task % 2))
                            + ",quantile," + quartile / 4.0 + "," + (100 * task + model * model * quartile) + "\n");
                }
            }
            Files.writeString(hub.resolve("team" + model + ".csv"), rows);
        }
        Path out = folder.resolve("ensemble.csv");
        Run run = Run.of("fit", hub, "--group-by location,horizon --cutoff 0 --levels given --out", out)
                .expect(0);
        assertThat(run.err()).hasLineCount(1).contains("3 of pmf");
        assertThat(Files.readAllLines(out))
                .hasSize(13)
                .startsWith("location,horizon,level,value", "01,0,0.25,4.0")
                .endsWith("US,1,0.5,308.0", "US,1,0.75,312.0");
    }

    @Test
    void joinedQuantilesAreConstantBeyondTheirLevelsAndThatIsSaid() throws IOException {
        Run run = Run.of("fit", file("quantile-levels-differ.csv"), "--estimator mean --levels 0,0.01,0.025,1 --json")
                .expect(0);
        assertThat(run.json().at("/fits/0/quantiles")).hasToString("[60.8,60.8,60.8,139.2]");
        assertThat(run.err()).contains("[0.0, 0.01, 1.0] lie beyond");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
    id,Q1,Q2,Q3\\nA,2,4,7\\nB,4,6,9 ~ [0.25,0.5,0.75]
    id,min,Q1,median,Q3,max\\nA,1,2,4,7,9 ~ [0.0,0.25,0.5,0.75,1.0]
    id,min,median,max\\nA,1,4,9 ~ [0.0,0.5,1.0]
    id,q025,q50,q975\\nA,2,4,7 ~ [0.025,0.5,0.975]
    id,p10,median,p90,n\\nA,2,4,7,100 ~ [0.1,0.5,0.9]
    id,X2.5.,X50.,X97.5.\\nA,2,4,7 ~ [0.025,0.5,0.975]
    id,Sepal.Length.2.5%,Sepal.Length.75%\\nA,2,4 ~ [0.025,0.75]
        id,percentile,value\\na,10,1\\na,90,4 ~ [0.1,0.9]
        id,level,value\\na,q10,1\\na,q90,4 ~ [0.1,0.9]
        id,v.25.,v.75.\\nA,2,4 ~ [0.25,0.75]
    kind,v_count,v_mean,v_min,v_25%,v_75%,v_max\\nA,9,3,1,2,4,5 ~ [0.0,0.25,0.75,1.0]
    ,a,b\\n0.1,1,2\\n0.5,3,4\\n0.9,5,8 ~ [0.1,0.5,0.9]
    statistic,value\\ncount,9\\nnull_count,0\\nmin,1\\n25%,2\\n75%,4\\nmax,5 ~ [0.0,0.25,0.75,1.0]
    """)
    void levelsAreReadAsProgramsSpellThem(String table, String levels) throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), table.replace("\\n", "\n"));
        assertThat(Run.of("fit", file, "--estimator mean --levels given --json")
                        .expect(0)
                        .json()
                        .at("/fits/0/levels"))
                .hasToString(levels);
    }

    @Test
    void eachGroupKeepsTheLevelsThatItsOwnInputsShare() throws IOException {
        Path file = Files.writeString(
                folder.resolve("data.csv"),
                "id,place,level,value\na,X,0.5,1\na,X,0.9,3\nb,X,0.5,3\nb,X,0.9,7\na,Y,0.5,1\na,Y,0.9,2\nb,Y,0.5,9\n");
        Path out = folder.resolve("out.csv");
        Run.of("fit", file, "--group-by place --estimator mean --levels given --out", out)
                .expect(0);
        assertThat(Files.readAllLines(out)).containsExactly("place,level,value", "X,0.5,2.0", "X,0.9,5.0", "Y,0.5,5.0");
    }

    @Test
    void aHubsProbabilitiesAreMassesAndNoObservations() throws IOException {
        String table = "model_id,output_type,output_type_id,value\na,pmf,100,0.75\na,pmf,300,0.25\n";
        assertThat(Run.of("read", Files.writeString(folder.resolve("pmf.csv"), table), "--where output_type=pmf --json")
                        .expect(0)
                        .json()
                        .at("/first/0/mean")
                        .asDouble())
                .isEqualTo(150);
        assertThat(Run.of(
                                "read",
                                Files.writeString(folder.resolve("cdf.csv"), table.replace("pmf", "cdf")),
                                "--where output_type=cdf")
                        .expect(2)
                        .err())
                .contains("cdf");
    }

    @Test
    void noneIsTheBinBeforeOneAndARangeOfValuesIsNoBin() throws IOException {
        assertThat(Run.of(
                                "read",
                                Files.writeString(
                                        folder.resolve("cars.csv"), "area,None,1,2,3 or more\nA,50,20,20,10\n"),
                                "--json")
                        .expect(0)
                        .json()
                        .at("/first/0/mean")
                        .asDouble())
                .isCloseTo(0.9, within(1e-12));
        Run.of("read", Files.writeString(folder.resolve("ranges.csv"), "city,min,mean,max\nA,1,2,4\nB,2,5,9\n"))
                .expect(2);
    }

    @Test
    void levelsNeedTheLineAndCsv() {
        assertThat(Run.of("fit", Run.MNIST, "--levels 0.5").expect(2).err()).contains("on the line");
        assertThat(Run.of("fit", Run.FLIGHTS, "--levels 0.5 --out", folder.resolve("a.npy"))
                        .expect(2)
                        .err())
                .contains(".csv");
        assertThat(Run.of("fit", Run.FLIGHTS, "--levels 50").expect(2).err()).contains("from 0 to 1");
    }
}
