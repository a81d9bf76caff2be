package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.huberot.api.InvalidInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The small inputs that were once misread or refused, each with its right result. */
class CasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    private static Reading read(String name, String options) {
        return SampleReader.read(
                List.of(CASES.resolve(name)), Samples.options(options == null ? new String[0] : options.split(" ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        merged-ids.xlsx ~ id site value depth ~ north 1:33 2:33 3:33 | south 7:33 8:33 9:33
        formula-dates.xlsx ~ ~ 2024-01-01 1:50 2:50 | 2024-01-02 3:50 4:50
        iso-dates.xlsx ~ ~ 2020-01-01 1:100 | 2020-01-02 2:100
        currency.xlsx ~ ~ a 1.5:50 2.5:50 | b 3.5:50 4.5:50
        open-unsorted.csv ~ select A ~ A 7499.5:10 12499.5:10 19999.5:20 112499.5:55 287499.5:5
        under5-wide.csv ~ select Elm ~ Elm 2:16 11:20 41:40 88:24
        thousands-hdr.csv ~ select Elm ~ Elm 500:41 1500:50 3500:10
        bins-down-years.csv ~ select 2020 ~ 2020 2:25 7:29 12:29 17:17
        bins-down-names.csv ~ ~ Ash 2:50 7:30 12:20 | Elm 2:40 7:35 12:25
        bin-count-files ~ ~ r0 2:14 7:71 12:14 | r1 2:25 7:63 12:13 | r2 2:33 7:56 12:11
        total-first.csv ~ ~ Ash 2:24 7:60 12:16 | Elm 2:40 7:50 12:10
        noheader-samples.csv ~ layout rows ~ Ash 1.2:33 3:33 4.8:33 | Elm 2:33 2.5:33 5.1:33 | Oak 0.3:33 0.9:33 4:33
        two-ids.csv ~ id city,year value v ~ A / 2020 1:100 | A / 2021 2:100 | B / 2020 3:100 | B / 2021 4:100
        nfd-ids.csv ~ ~ Dosavaé 1.5:75 2.25:25 | south 1.8:33 1250.5:67 | east -0.75:100 3.1:0
        long-agebins.csv ~ id country value age mass pop ~ A 2:50 7:30 12:20 | B 2:20 7:30 12:50
        long-agebins.csv ~ ~ A 2:50 7:30 12:20 | B 2:20 7:30 12:50
        census-income.csv ~ select AL ~ AL 7499.5:10 12499.5:7 19999.5:13 29999.5:70
        eurostat-wide.csv ~ select AT ~ AT 2:9 7:6 12:12 17:9 22:64
        census-age-mixed.csv ~ select AL ~ AL 2:9 7:6 12:12 17:9 22:64
        edges.csv ~ ~ a 5:63 15:38 | b 5:13 15:88
        edges.csv ~ lower lower upper upper ~ a 5:63 15:38 | b 5:13 15:88
        pct.csv ~ ~ Ash 2:24 7:60 12:16 | Elm 2:40 7:50 12:10
        describe.csv ~ select a ~ a 1:13 1.75:25 2.5:25 3.25:25 4:13
        footnote.csv ~ ~ Ash 2:24 7:60 12:16 | Elm 2:40 7:50 12:10
        eurostat-colon.csv ~ ~ AT 2:43 12:57 | BE 2:25 7:25 12:50
        money.csv ~ ~ a 900:50 1200:50 | b 2000:100
        units-row.csv ~ ~ north 1.5:50 2:50 | south 3:100
        d.csv.zip ~ ~ a 1:50 2:50 | b 3:50 5:50
        """)
    void tablesAreReadAsMeant(String name, String options, String expected) {
        assertThat(Samples.spell(read("tables/" + name, options))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        tables/open-quote.csv ~ row 4 opens a quotation mark that takes in the 3 rows
        tables/noheader-samples.csv ~ --layout rows
        tables/mesh.obj ~ OBJ mesh
        images/signed8.tif ~ -1.0 is not a finite mass
        images/lab ~ neither grey nor RGB
        images/animated.png ~ PNG is an animation
        """)
    void whatCannotBeReadIsRefusedWithItsCause(String name, String cause) {
        assertThatThrownBy(() -> read(name, null))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"float16.tif", "predictor16.tif", "bigtiff.tif"})
    void unusualTiffsGiveTheirStoredSamples(String name) {
        assertThat(read("images/" + name, null).sample().measure(0).masses())
                .containsExactly(new double[] {0, 0.125, 0.25, 0.625}, within(1e-15));
    }
}
