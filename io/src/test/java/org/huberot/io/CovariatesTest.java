package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Covariates;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Covariates in the input's own table and in a second one. */
class CovariatesTest {
    private static final String LONG = "id,value\na,1\na,2\nb,3\nb,4\nc,5\nc,6\n";

    @TempDir
    Path folder;

    private CovariateReading read(String text, String... options) {
        return CovariateReading.read(List.of(new Samples(folder).write("data.csv", text)), Samples.options(options));
    }

    private CovariateReading join(String text, String side, String... options) {
        Path table = new Samples(folder).write("side.csv", side);
        return CovariateReading.read(
                List.of(new Samples(folder).write("data.csv", text)),
                Samples.options(options).with(ReadOptions.COVARIATE_TABLE, table.toString()));
    }

    private static String each(String... cells) {
        return IntStream.range(0, cells.length)
                .mapToObj(k -> "p" + k + ";" + cells[k] + ";1\np" + k + ";" + cells[k] + ";2\n")
                .collect(Collectors.joining("", "id;x;value\n", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,@,value|a,7,1|a,7,2|b,9,3|b,9,4",
                "name,@,length|a,7,1|a,7.0,2|b,9,3|b,,4",
                "name,@,0-1,1-2,2-3|a,7,1,2,3|b,9,3,2,1",
                "name,0-1,1-2,2-3,@|a,1,2,3,7|b,3,2,1,9",
                "name,@,q25,q50,q75|a,7,1,2,3|b,9,2,3,4",
                "name,@,lower,upper,count|a,7,0,1,5|a,7,1,2,6|b,9,0,1,7|b,9,1,2,8",
                "name,@,quantile,value|a,7,0.25,1|a,7,0.75,2|b,9,0.25,3|b,9,0.75,4"
            })
    void covariateIsNeverTakenForAPartOfTheDistributionWhateverItIsCalled(String table) {
        for (String name : List.of("age", "x", "mass", "level", "n")) {
            CovariateReading data = read(table.replace('|', '\n').replace("@", name), "covariates", name);
            int column = List.of(table.split("[,|]", -1)).indexOf("@");
            Reading without = new Samples(folder)
                    .read(table.replace('|', '\n')
                            .replaceAll("(?m)^((?:[^,\n]*,){" + (column - 1) + "}[^,\n]*),[^,\n]*", "$1"));
            assertThat(data.covariates().numbers(name)).containsExactly(7, 9);
            assertThat(data.reading().account().roles()).containsEntry(name, "covariate");
            assertThat(Samples.spell(data.reading())).isEqualTo(Samples.spell(without));
            assertThat(data.reading().warnings()).isEqualTo(without.warnings());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "country,year,value|A,1990,1|A,1990,2|A,2000,3|A,2000,4|B,1990,5|B,1990,6",
                "country,year,lower,upper,dx|A,1990,0,1,5|A,1990,1,2,6|A,2000,0,1,7|A,2000,1,2,8|B,1990,0,1,3|B,1990,1,2,4",
                "country,year,0-1,1-2|A,1990,1,2|A,2000,2,1|B,1990,3,3"
            })
    void covariateJoinsAFoundIdThatDoesNotTellTheDistributionsApart(String table) {
        CovariateReading data = read(table.replace('|', '\n'), "covariates", "year");
        assertThat(data.reading().sample().ids()).containsExactly("A / 1990", "A / 2000", "B / 1990");
        assertThat(data.covariates().numbers("year")).containsExactly(1990, 2000, 1990);
    }

    @Test
    void covariateMayBeTheWholeIdAndRepeatedIdsKeepTheirOwn() {
        String years = "year,value\n1990,1\n1990,2\n2000,3\n2000,4\n";
        assertThat(read(years, "covariates", "year").reading().sample().ids()).containsExactly("1990", "2000");
        assertThat(read(years, "covariates", "year", "id", "year", "select", "1")
                        .covariates()
                        .numbers("year"))
                .containsExactly(2000);
        assertThat(read("id,x,0-1,1-2\na,1,1,2\nb,2,0,0\na,3,2,1\n", "covariates", "x")
                        .covariates()
                        .numbers("x"))
                .containsExactly(1, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "country,region,year,value|A,R,1990,1|A,R,1990,2|A,R,2000,3|A,R,2000,4|B,S,1990,5",
                "country,region,year,lower,upper,dx|A,R,1990,0,1,5|A,R,1990,1,2,6|A,R,2000,0,1,7|A,R,2000,1,2,8|B,S,1990,0,1,3",
                "country,region,year,0-1,1-2|A,R,1990,1,2|A,R,2000,2,1|B,S,1990,3,3"
            })
    void columnThatAFilterLeavesConstantDoesNotStandBesideACovariateInTheId(String table) {
        CovariateReading data = read(table.replace('|', '\n'), "covariates", "year", "where", "country=A");
        assertThat(data.reading().sample().ids()).containsExactly("1990", "2000");
    }

    @Test
    void suggestedIdsKeepEveryCovariateConstant() {
        String chicks = IntStream.range(0, 24)
                .mapToObj(k -> (40.5 + k * k) + "," + k % 4 * 2 + "," + (1 + k / 4) + "," + (1 + k / 12) + "\n")
                .collect(Collectors.joining("", "grams,time,chick,diet\n", ""));
        assertThatThrownBy(() -> read(chicks, "covariates", "time,diet", "value", "grams"))
                .hasMessageContaining("for 8 distributions")
                .hasMessageNotContaining("--id chick");
        assertThatThrownBy(() -> read(chicks, "covariates", "time,diet", "value", "grams", "id", "chick"))
                .hasMessageContaining("--id time,diet");
        assertThat(read(chicks, "covariates", "time,diet", "value", "grams", "id", "time,diet")
                        .covariates()
                        .size())
                .isEqualTo(8);
        assertThatThrownBy(() -> read("id,x,z,value\na,1,1,1\na,1,1,2\na,2,1,3\na,2,2,4\n", "covariates", "x,z"))
                .hasMessageContaining("--id id,x,z");
    }

    @Test
    void summaryDoesNotRoundTheRange() {
        assertThat(read(each("20210101", "20211112"), "covariates", "x").summary())
                .contains("20210101 to 20211112");
    }

    @Test
    void varyingAndMissingCovariatesAreNamedWithAdviceThatWorks() {
        String varying = "name,x,value\na,1,1\na,1,2\na,2,3\nb,3,3\nb,3,4\nc,4,1\nc,4,1\nc,4,2\n";
        assertThatThrownBy(() -> read(varying, "covariates", "x"))
                .hasMessageContainingAll("'a' has '1' in row 2 and '2' in row 4", "--id name,x");
        assertThat(read(varying, "covariates", "x", "id", "name,x").covariates().numbers("x"))
                .containsExactly(1, 2, 3, 4);
        assertThatThrownBy(() -> read(each("1", "NA", "3"), "covariates", "x"))
                .hasMessageContainingAll("missing for 1 distribution: 'p1'", "id!=p1");
        assertThat(read(each("1", "NA", "3"), "covariates", "x", "where", "id!=p1")
                        .covariates()
                        .numbers("x"))
                .containsExactly(1, 3);
        assertThatThrownBy(() -> read(LONG, "covariates", "value", "value", "value"))
                .hasMessageContaining("cannot be in --covariates too");
    }

    @Test
    void cellsAreNumbersDatesOrCategoriesAndAMixtureIsRefused() {
        assertThat(read(each("1,5", "2,25", "1.000"), "covariates", "x")
                        .covariates()
                        .numbers("x"))
                .containsExactly(1.5, 2.25, 1000);
        assertThat(read(each("m", "f", "m"), "covariates", "x").covariates().categories("x"))
                .containsExactly("f", "m");
        assertThat(read(each("18-24", "25-34", "65+"), "covariates", "x")
                        .covariates()
                        .categories("x"))
                .hasSize(3);
        assertThatThrownBy(() -> read(each("unknown", "10", "9"), "covariates", "x"))
                .hasMessageContainingAll("'unknown' for 'p0'", "--categorical x");
        assertThat(read(each("10", "9", "10"), "covariates", "x", "categorical", "x")
                        .covariates()
                        .categories("x"))
                .containsExactly("9", "10");

        CovariateReading days = read(each("31/01/2024", "01/02/2024 06:30", "01/03/2024"), "covariates", "x");
        assertThat(days.covariates().numbers("x")).containsExactly(new double[] {0, 1 + 6.5 / 24, 30}, within(1e-12));
        assertThat(days.units()).containsEntry("x", "days since 2024-01-31");
        CovariateReading years = read(each("2000-01-01", "2004-07-02"), "covariates", "x");
        assertThat(years.covariates().numbers("x")).containsExactly(2000, 2004.5);
        Covariates point = years.points(Map.of("x", List.of("2003-03-17")));
        assertThat(years.cell(point, "x", 0)).isEqualTo("2003-03-17");
    }

    @Test
    void secondTableIsMatchedByLabelsAndAccountedFor() {
        CovariateReading data = join(LONG, "age;patient;note\n3,5;c;x\n1,5;a;y\n9;z;z\n2,5;b;y\n", "covariates", "age");
        assertThat(data.covariates().numbers("age")).containsExactly(1.5, 2.5, 3.5);
        assertThat(data.summary()).contains("matched by patient; unused: note");
        assertThat(data.warnings()).singleElement().asString().contains("'z' in row 4");
        assertThat(join(LONG, "id,sex\nc,f\nb,m\na,m\n").covariates().labels("sex"))
                .containsExactly("m", "m", "f");
        assertThatThrownBy(() -> join(LONG, "id,age\na,1\nB,2\nc,3\n"))
                .hasMessageContainingAll("no row for 1 id: 'b'", "'B' in row 3");
        assertThatThrownBy(() -> join(LONG, "id,age\na,1\nb,2\nc,3\nb,4\n")).hasMessageContaining("'b' in rows 3, 5");
        assertThatThrownBy(() -> join(LONG, "age\n1\n2\n3\n")).hasMessageContaining("add a column id");
        assertThatThrownBy(() -> join(LONG, "id,age\na,1\nb,2\nc,3\n", "covariates", "agee"))
                .hasMessageContainingAll("agee", "side.csv");
    }

    @Test
    void secondTableMayHaveAPartOfTheIdAndAPartOfTheCovariates() {
        CovariateReading data = join(
                "country,year,0-1,1-2\nA,1990,1,2\nA,2000,2,1\nB,1990,3,3\n",
                "country,gdp\nB,5\nA,4\n",
                "covariates",
                "year,gdp");
        assertThat(IntStream.range(0, 3).mapToObj(data.covariates()::describe))
                .containsExactly("year=1990, gdp=4", "year=2000, gdp=4", "year=1990, gdp=5");
    }

    @Test
    void numbersThatAreSpeltApartAreNeverJoinedInSilence() {
        String sections = "id,value\n1.1,1\n1.1,2\n1.10,3\n1.10,4\n";
        assertThat(join(sections, "id,x\n1.10,7\n1.1,5\n").covariates().numbers("x"))
                .containsExactly(5, 7);
        assertThatThrownBy(() -> join(sections, "id,x\n1.1,5\n")).hasMessageContaining("no row for 1 id: '1.10'");
        assertThat(read(each("1.1", "1.10", "2"), "covariates", "x", "categorical", "x")
                        .warnings())
                .singleElement()
                .asString()
                .contains("'1.1' and '1.10' for one category");
    }

    @Test
    void adviceLeavesOutThePartOfAnIdThatLacksACovariate() {
        String table = "country,year,gdp %,0-1,1-2\nA,1990,,1,2\nA,2000,,2,1\nB,1990,4,3,3\nB,2000,5,1,3\n";
        assertThatThrownBy(() -> read(table, "covariates", "year,gdp %"))
                .hasMessageContainingAll("'gdp %' is missing for 2 distributions", "country!=A");
        assertThat(read(table, "covariates", "year,gdp %", "where", "country!=A")
                        .covariates()
                        .numbers("gdp %"))
                .containsExactly(4, 5);
        assertThatThrownBy(() -> join(table, "country,area\nA,3\n", "covariates", "year,gdp %,area"))
                .hasMessageContainingAll("no row for 1 id: 'B'", "country!=B");
    }

    @Test
    void arraysWithoutNamesGoByPositionUnlessAColumnIsCalledId() {
        Dataset arrays = new Dataset("arrays");
        IntStream.range(0, 3)
                .forEach(k ->
                        arrays.addArray(String.valueOf(k), "", new int[] {2}, new double[] {1, k}, new double[0], 0));
        Function<Settings, Reading> reader =
                options -> SampleReader.read(arrays, options, Space.euclidean(), totals -> {});
        Dataset doses = new Dataset("side").addColumn("dose", new double[] {2, 0, 1});
        assertThat(CovariateReading.read(reader, doses, Settings.NONE)
                        .covariates()
                        .numbers("dose"))
                .containsExactly(2, 0, 1);
        assertThat(CovariateReading.read(reader, doses, Samples.options("select", "2,0"))
                        .covariates()
                        .numbers("dose"))
                .containsExactly(1, 2);
        doses.addColumn("id", new double[] {1, 2, 0});
        assertThat(CovariateReading.read(reader, doses, Settings.NONE)
                        .covariates()
                        .numbers("dose"))
                .containsExactly(1, 2, 0);
        assertThatThrownBy(() -> CovariateReading.read(reader, Samples.options("covariates", "dose")))
                .hasMessageContaining("--covariate-table");
    }
}
