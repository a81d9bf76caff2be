package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinsTest {
    private Samples files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Samples(folder);
    }

    /** The same two histograms in every layout. */
    private List<Reading> everywhere(List<String> labels, String... options) {
        List<String> quoted = labels.stream().map(label -> '"' + label + '"').toList();
        StringBuilder down = new StringBuilder("bin,a,b\n");
        StringBuilder tall = new StringBuilder("id,bin,count\n");
        StringBuilder file = new StringBuilder("bin,count\n");
        for (String label : quoted) {
            down.append(label).append(",1,2\n");
            tall.append("a,").append(label).append(",1\nb,").append(label).append(",2\n");
            file.append(label).append(",1\n");
        }
        files.write("each/a.csv", file.toString());
        return List.of(
                files.read(
                        "id," + String.join(",", quoted) + "\na" + ",1".repeat(labels.size()) + "\nb"
                                + ",2".repeat(labels.size()),
                        options),
                files.read(down.toString(), options),
                files.read(tall.toString(), options),
                SampleReader.read(
                        List.of(files.write("each/b.csv", file.toString()).getParent()), Samples.options(options)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        0-4 | 5-9 | 10+ ~ 2 7 12 ~ 0 15
        Under 5 years | 5 to 9 years | 10 years and over ~ 2 7 12 ~ 0 15
        Y_LT5 | Y5-9 | Y_GE10 ~ 2 7 12 ~ 0 15
        Y0T4 | Y5T9 | Y_GT9 ~ 2 7 12 ~ 0 15
        age_0_4 | age_5_9 | age_10_plus ~ 2 7 12 ~ 0 15
        4 or less | 5 – 9 | over 9 ~ 2 7 12 ~ 0 15
        unter 5 Jahre | 5 bis unter 10 Jahre | 10 Jahre und mehr ~ 2.5 7.5 12.5 ~ 0 15
        ０～４歳 | ５～９歳 | １０歳以上 ~ 2 7 12 ~ 0 15
        Less than $10,000 | $10,000 to $19,999 | $20,000 or more ~ 4999.5 14999.5 24999.5 ~ 0 30000
        <10k | 10-20k | 20k+ ~ 5000 15000 25000 ~ 0 30000
        $0-$1m | $1m-$3m ~ 500000 2000000 ~ 0 3000000
        0 - 9 999 € | 10 000 - 19 999 € ~ 4999.5 14999.5 ~ 0 20000
        (0, 10] | (10, 20] | (20, inf] ~ 5 15 25 ~ 0 30
        (-Inf,-10] | (-10,0] | (0,1e+01] ~ -15 -5 5 ~ -20 10
        -20--10 | -10 to -5 | > -5 ~ -15 -7.5 -2.5 ~ -20 0
        [0,5;1,5) | [1,5;2,5) ~ 1 2 ~ 0.5 2.5
        <2 | 2-12 | 12-22 ~ 1 7 17 ~ 0 22
        0.0-0.4 | 0.5-0.9 ~ 0.2 0.7 ~ 0 1
        0 | 1-4 | 5-9 ~ 0 2.5 7 ~ 0 10
        0-11 months | 1-4 years | 5-9 years ~ 0.458333333333 2.5 7 ~ 0 10
        500 g - 1 kg | 1-2 kg | 2-3 kg ~ 0.75 1.5 2.5 ~ 0.5 3
        1 star | 2 stars | 3 stars ~ 1 2 3 ~ 0.5 3.5
        1 person | 2 persons | 3 or more persons ~ 1 2 3 ~ 1 4
        1 - Much less | 2 - The same | 3 - Much more ~ 1 2 3 ~ 0.5 3.5
        100-90 | 89-79 | 78-68 ~ 73 84 95 ~ 68 101
        0-500K | 500K-1M | 1m-2m ~ 250000 750000 1500000 ~ 0 2000000
        -19 | 20-24 | 25- ~ 17 22 27 ~ 15 30
        PC_Y0_39 | PC_Y40_79 | PC_Y80_MAX ~ 19.5 59.5 99.5 ~ 0 120
        Before 1990 | 1990-94 | 1995-99 | 2000 or later ~ 1987 1992 1997 2002 ~ 1985 2005
        <10 | 10 | 20 | 30 ~ 9.5 10 20 30 ~ 0 40
        1.000 bis unter 2.000 € | 2.000 bis unter 3.000 € ~ 1500 2500 ~ 1000 3000
        Y_LT1 | Y1 | Y2 | Y_OPEN ~ 0 1 2 3 ~ 0 4
        0-4 | 5-9 | 10-14 | 15+  | Total | Not stated ~ 2 7 12 17 ~ 0 20
        """)
    void oneParserServesEveryLayoutInAnyOrder(String text, String middles, String ends) {
        List<String> labels = new ArrayList<>(List.of(text.split(" \\| ")));
        double[] expected = Arrays.stream(middles.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] range =
                Arrays.stream(ends.split(" ")).mapToDouble(Double::parseDouble).toArray();
        double slack = 0.01 * (range[1] - range[0]);
        for (int round = 0; round < 3; round++) {
            for (Reading reading : everywhere(labels)) {
                assertThat(reading.sample().ids()).as("%s", labels).containsExactly("a", "b");
                assertThat(reading.sample().lines().get(1).values())
                        .as("%s", labels)
                        .containsExactly(expected, within(1e-9));
            }
            for (Reading reading : everywhere(labels, "within-bins", "uniform")) {
                LineMeasure spread = reading.sample().lines().get(0);
                assertThat(new double[] {spread.quantile(0), spread.quantile(1)})
                        .as("%s", labels)
                        .containsExactly(range, within(slack));
            }
            Collections.shuffle(labels, new Random(round));
        }
    }

    @Test
    void spreadMassFollowsTheUniformQuantilesToAHundredthOfTheWidth() {
        LineMeasure spread = files.read("id,0-4,5-9,10-29\na,2,1,1\n", "within-bins", "uniform")
                .sample()
                .lines()
                .get(0);
        for (int k = 0; k <= 1000; k++) {
            double level = k / 1000.0;
            double exact =
                    level <= 0.5 ? 10 * level : level <= 0.75 ? 5 + 20 * (level - 0.5) : 10 + 80 * (level - 0.75);
            assertThat(spread.quantile(level)).isCloseTo(exact, within(level <= 0.75 ? 0.05 : 0.2));
        }
    }

    @Test
    void binsThatOverlapOnlyEmptyOnesAreNotWarnedOf() {
        Reading reading = files.read("id,0-5,5-10,0-10,10-20\na,1,3,0,0\nb,0,0,1,1\n", "within-bins", "midpoint");
        assertThat(Samples.spell(reading)).isEqualTo("a 2.5:25 7.5:75 | b 5:50 15:50");
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void coarseBinsAreWarnedOfUnlessMidpointsWereAskedFor() {
        String close = "id,0-9,10-19,20-29\na,10,20,10\nb,11,20,9\n";
        assertThat(files.read(close).warnings()).singleElement().asString().contains("--within-bins uniform");
        assertThat(files.read(close, "within-bins", "midpoint").warnings()).isEmpty();
        assertThat(files.read("id,0-9,10-19,20-29\na,10,1,0\nb,0,1,9\n").warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        id,age,n\\nA,0-4,1\\nA,5+,1\\nB,0-4,2\\nB,5-9,1\\nB,10+,1 ~ ~ A 2:50 7:50 | B 2:50 7:25 12:25
        id,from,to,n\\na,0,10,1\\na,10,,3 ~ ~ a 5:25 15:75
        lo,hi,a,b\\n0,10,1,1\\n10,20,3,1 ~ ~ a 5:25 15:75 | b 5:50 15:50
        id,age\\na,0-4\\na,0-4\\na,5-9\\nb,5-9 ~ value age ~ a 2:67 7:33 | b 7:100
        age,2000,2010\\n0,1,3\\n1,3,1 ~ layout histograms ~ 2000 0:25 1:75 | 2010 0:75 1:25
        age,m,f,Total\\n0-4,1,3,4\\n5-9,3,1,4 ~ ~ m 2:25 7:75 | f 2:75 7:25
        geo,age,2020,2021\\nAT,0-4,1,1\\nAT,5-9,3,1\\nBE,0-4,1,0\\nBE,5-9,0,1 ~ select 0,3 ~ AT / 2020 2:25 7:75 | BE / 2021 7:100
        period,0,1\\n2000-2004,1,3\\n2005-2009,1,1 ~ ~ 2000-2004 0:25 1:75 | 2005-2009 0:50 1:50
        age,income\\n20-29,1\\n20-29,3\\n30-39,5 ~ ~ 20-29 1:50 3:50 | 30-39 5:100
        id,X0.4,X5.9,X10.\\na,1,1,2 ~ ~ a 2:25 7:25 12:50
        id,X0.5,X1.5,X2\\na,1,1,2 ~ ~ a 0.5:25 1.5:25 2:50
        id,00:00,23:00,01:00,22:00\\na,1,2,3,4 ~ ~ a 22:40 23:20 24:10 25:30
        id,06:00,20:00\\na,1,3 ~ day-start 12 ~ a 20:75 30:25
        code,age,2010,2020\\n4,0,1,1\\n4,1,3,1\\n8,0,1,0\\n8,1,1,2 ~ layout histograms select 0,3 ~ 4 / 2010 0:25 1:75 | 8 / 2020 1:100
        id,age,percent,count\\na,0-4,33,1\\na,5-9,67,2 ~ ~ a 2:33 7:67
        town,age,n,note\\nA,0-4,1,w\\nA,5-9,3,x\\nB,0-4,1,y\\nB,5-9,1,z ~ ~ A 2:25 7:75 | B 2:50 7:50
        id,12:00,06:00,18:00,00:00\\na,1,1,1,1 ~ ~ a 0:25 6:25 12:25 18:25
        Region,Age,\\n,0-4,5-9\\nAsh,1,3 ~ ~ Ash 2:25 7:75
        ,a,b\\ncount,4,4\\nmean,2,5\\nmin,1,2\\n25%,2,3\\n50%,3,4\\n75%,4,5\\nmax,5,6 ~ select b ~ b 2:13 3:25 4:25 5:25 6:13
        """)
    void layoutsWithBinsAreReadAsMeant(String text, String options, String expected) {
        assertThat(Samples.spell(
                        files.read(text.replace("\\n", "\n"), options == null ? new String[0] : options.split(" "))))
                .isEqualTo(expected);
    }

    @Test
    void anOpenBinFarDownAColumnOfNumbersIsABin() {
        String rows =
                IntStream.range(0, 300).mapToObj(age -> "a," + age + ",1\n").collect(Collectors.joining());
        LineMeasure ages = files.read("id,value,mass\n" + rows + "a,300+,300\n")
                .sample()
                .lines()
                .get(0);
        assertThat(ages.size()).isEqualTo(301);
        assertThat(ages.mass(300)).isCloseTo(0.5, within(1e-12));
        assertThatThrownBy(() -> files.read("id,value\na,1\na,2\na,<5\n")).hasMessageContaining("row 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
        id,$0-$5,€5-€10\\na,1,1 ~ in one unit
        id;0-1.000;1.000-2.000\\na;1;1 ~ --decimal
        id,Male 0-4,Female 0-4\\na,1,1 ~ the same bin
        id,lower,upper,n\\na,0,5,1\\na,5,x,1\\na,10,15,1 ~ row 3, column 'upper'
        id,age,n\\na,0-4,1\\na,5-9,1\\na,adults,1 ~ --where 'age!=adults'
        """)
    void doubtfulBinsAreRefused(String text, String remedy) {
        assertThatThrownBy(() -> files.read(text.replace("\\n", "\n"))).hasMessageContaining(remedy);
    }

    @Test
    void wideBinsAreLeftOutOnlyIfTheFinerOnesAddUpToThem() {
        String header = "id,0-4,Under 10,5-9,10-14,15+,5-14,12 and over\n";
        Reading sums = files.read(header + "a,10,30,20,30,40,50,55\n");
        assertThat(Samples.spell(sums)).isEqualTo("a 2:10 7:20 12:30 17:40");
        assertThat(sums.warnings()).singleElement().asString().contains("3 bins with the sum of finer ones");
        for (String row : List.of("a,10,45,20,30,40,50,55\n", "a,10,30,20,30,40,50,95\n")) {
            DoubleSummaryStatistics[] totals = new DoubleSummaryStatistics[1];
            Reading kept = SampleReader.read(
                    List.of(files.write("kept.csv", header + row)), Settings.NONE, found -> totals[0] = found);
            assertThat(totals[0].getSum())
                    .isEqualTo(Arrays.stream(row.strip().substring(2).split(","))
                            .mapToDouble(Double::parseDouble)
                            .sum());
            assertThat(kept.warnings()).anyMatch(warning -> warning.contains("overlap"));
        }
    }
}
