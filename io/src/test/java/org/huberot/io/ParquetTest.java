package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet as pandas writes it, and tables in parts. */
class ParquetTest {
    @TempDir
    Path folder;

    private static Reading read(String name, String options) {
        return SampleReader.read(
                List.of(Path.of("src/test/resources/cases/pandas", name + ".parquet")),
                Samples.options(options == null ? new String[0] : options.split(" ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
     range-index ~ layout histograms ~ a 10:25 20:25 30:50 | b 10:75 30:25
     range-index ~ layout columns ~ a 1:67 2:33 | b 0:33 1:33 3:33
     year-index ~ ~ 2020 2:25 7:75 | 2023 2:50 7:50
     repeated-index ~ ~ 7 1:50 2:50 | 9 3:100
     durations ~ ~ a 0.5:50 75:50
     lists ~ ~ a 1:50 3:50 | d -2:50 -1:50
     cloud-lists ~ ~ a 1/3:25 2/4:75
     periods ~ id Y,Q,M,D ~ 1969 / 1969Q4 / 1969-12 / 1969-12-28 1:100 | 2024 / 2024Q1 / 2024-02 / 2024-02-29 2:100
     periods ~ id W,W-TUE,W-SAT value value ~ 1969-12-22 / 1969-12-24 / 1969-12-28 1:100 | 2024-02-26 / 2024-02-28 / 2024-02-25 2:100
     periods ~ id h:hour value value ~ 1969-12-28T23 1:100 | 2024-02-29T13 2:100
     """)
    void indexListsDurationsAndPeriodsMeanWhatTheyDoInPandas(String name, String options, String expected) {
        assertThat(Samples.spell(read(name, options))).isEqualTo(expected);
    }

    @Test
    void timesOfAZoneAreCutInUtcWithAWarning() {
        Reading days = read("zoned", "id t:day value v");
        assertThat(Samples.spell(days)).isEqualTo("2024-01-31 1:100 | 2024-02-01 2:100");
        assertThat(days.warnings()).singleElement().asString().contains("UTC", "America/New_York");
        assertThat(read("zoned", "id t value v").warnings()).isEmpty();
        Reading local = read("zoned", "id local:day value v");
        assertThat(Samples.spell(local)).isEqualTo("2024-01-31 1:50 2:50");
        assertThat(local.warnings()).isEmpty();
    }

    @Test
    void missingItemsAndEmptyListsAreCounted() {
        assertThat(String.join("\n", read("lists", null).warnings()))
                .contains("1 missing value", "2 distributions with no mass: b; c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site,draws\na,\"[1.0, 2.0, 3.5]\"\nb,\"[4, 5]\"\n",
                "site,n,draws\na,3,[1.  2.  3.5]\nb,2,[4 5]\n",
                "[{\"site\": \"a\", \"draws\": [1, 2, 3.5]}, {\"site\": \"b\", \"draws\": [4, 5]}]"
            })
    void listsInTextAreSamplesToo(String text) {
        assertThat(Samples.spell(new Samples(folder).read(text))).isEqualTo("a 1:33 2:33 3.5:33 | b 4:50 5:50");
    }

    @Test
    void anArrayThatWasPrintedInShortIsRefused() {
        assertThatThrownBy(() -> new Samples(folder).read("site,draws\na,[1 2 3 ... 7 8 9]\n"))
                .hasMessageContaining("not a list of finite numbers");
    }

    @Test
    void partitionsAreOneTableWhoseFoldersAddColumns() {
        Samples files = new Samples(folder);
        files.write("t/_SUCCESS", "");
        files.write("t/site=a%3A1/year=2020/part-00000-x.csv", "depth,note\n1,p\n");
        files.write("t/site=a%3A1/year=2020/part-00001-x.csv", "");
        files.write("t/site=a%3A1/year=2021/part-00000-x.csv", "note,depth\nq,2\n");
        files.write("t/site=b/year=2021/part-00000-x.csv", "depth,note\n5,r\n");
        List<Path> table = List.of(folder.resolve("t"));
        assertThat(Samples.spell(SampleReader.read(table, Samples.options("id", "site", "value", "depth"))))
                .isEqualTo("a:1 1:50 2:50 | b 5:100");
        assertThat(Samples.spell(SampleReader.read(
                        table, Samples.options("id", "site", "value", "depth", "where", "year>2020"))))
                .isEqualTo("a:1 2:100 | b 5:100");
        assertThat(SampleReader.files(table)).hasSize(4);
    }
}
