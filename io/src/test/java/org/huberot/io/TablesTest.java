package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.huberot.api.InvalidInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String CLEAN = "id,value\n007,1.5\n7,-2\n007,1234.5\n7,3\n";
    private static final String READ = "007 1.5:50 1234.5:50 | 7 -2:50 3:50";

    private Samples files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Samples(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\ufeffid,value\r\n007,1.5\r\n7,-2\r\n007,1234.5\r\n7,3",
                "id,value\r007,1.5\r7,-2\r007,1234.5\r7,3\r",
                "id;value\n007;1,5\n7;-2\n007;1234,5\n7;3\n",
                "id;value\n7x;NA\n007;1,500\n7;-2\n007;1.234,5\n7;3\n",
                "sep=;\nid;value\n007;1.5\n7;-2\n007;1234.5\n7;3\n",
                "id\tvalue\n007\t1.5\n7\t\u22122\n007\t1,234.5\n7\t3\n",
                "id   value\n007  1.5\n  7  -2\n\"007\" 1.2345e3\n7 3\n",
                "ID , Value \n \"007\" , 1.5\n7 ,-2 \n007,\"1 234.5\"\n7,\u00a03\n",
                "id,value\n007,\"1,5\"\n7,-2\n007,\"1'234,5\"\n7,3\n",
                "Delays at two airports\n\n# made by hand\nid,value\n007,1.5\n\n7,-2\n# note\n007,1234.5\n  \n7,3\n,\n",
                "Exported,today\nRows,4\n\nid,value\n007,1.5\n7,-2\n007,1234.5\n7,3\n",
                "Report,\nid,value,\n007,1.5,\n7,-2,\n007,1234.5,\n7,3,\n",
                "key,measured\nid,value\n007,1.5\n7,-2\n007,1234.5\n7,3\n",
                ",id,value\n0,007,1.5\n1,7,-2\n2,007,1234.5\n3,7,3\n",
                "\"id\" \"value\"\n\"1\" \"007\" 1.5\n\"2\" \"7\" -2\n\"3\" \"007\" 1234.5\n\"4\" \"7\" 3\n",
                "# id value\n007 1.5\n7 -2\n007 1234.5\n7 3\n",
                "value,note,id\n1.5,a,007\n-2,b,7\n1234.5,c,007\n3,d,7\n",
                "id,value\n007,1.5\n7,-2\n007,1234.5\n7,3\nTotal,1237\n",
                "id,x,mass\n007,1.5,4\n7,-2,1\n007,1234.5,4\n7,3,1\n7,9,0\n"
            })
    void everyWayOfSavingATableGivesTheSameSample(String text) {
        assertThat(Samples.spell(files.read(text))).isEqualTo(READ);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void encodingsAreDetectedAlsoUnderGzip(String encoding) throws IOException {
        byte[] bytes = CLEAN.replace("007", "Zürich").getBytes(Charset.forName(encoding));
        assertThat(Samples.spell(files.read(bytes)))
                .isEqualTo(Samples.spell(files.read(Samples.gzip(bytes))))
                .isEqualTo(READ.replace("007", "Zürich"));
    }

    @Test
    void mixedEncodingsAreRefused() {
        assertThatThrownBy(() -> files.read(
                        "id,value\nZ\u00c3\u00bcrich,1\nZ\u00fcrich,2\n".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("row 3 is not valid UTF-8");
    }

    @Test
    void dashIsStandardInput() {
        InputStream original = System.in;
        try {
            System.setIn(new ByteArrayInputStream(CLEAN.getBytes(StandardCharsets.UTF_8)));
            assertThat(Samples.spell(SampleReader.read(Path.of("-")))).isEqualTo(READ);
        } finally {
            System.setIn(original);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            site,depth\\na,1\\nb,2\\na,3 ~ ~ a 1:50 3:50 | b 2:100
            a,1\\nb,2\\na,3 ~ ~ a 1:50 3:50 | b 2:100
            "",site,depth\\n"1",a,1\\n"2",b,2 ~ ~ a 1:100 | b 2:100
            id,x,y\\na,1,2\\na,3,4 ~ ~ a 1/2:50 3/4:50
            g,lon,lat,n\\n1,1,2,1\\n1,3,4,3 ~ id G value lat,lon mass n ~ 1 2/1:25 4/3:75
            id,mass\\na,70\\na,80 ~ value mass ~ a 70:50 80:50
        id,value\\na,1 ~ positions header within-bins midpoint ~ a 1:100
        depth\\n1,5\\n2 ~ ~ data 1.5:50 2:50
            1,5\\n2,5 ~ decimal comma ~ data 1.5:50 2.5:50
            value,mass\\n1,1\\n2,3 ~ ~ data 1:25 2:75
            id,value\\na,"1,234" ~ decimal point ~ a 1234:100
            id,value\\n#1,5\\nNA,6 ~ no-comments true ~ #1 5:100 | NA 6:100
            id,value\\na,1\\nb,2\\nc,3 ~ select 2,0 ~ c 3:100 | a 1:100
            a,b\\n1,2\\n3, ~ layout columns ~ a 1:50 3:50 | b 2:100
            name,0,10\\na,1,3\\nb,1,0 ~ ~ a 0:25 10:75 | b 0:100
            ,0,1\\n0,1,3\\n1,1,0 ~ ~ 0 0:25 1:75 | 1 0:100
            Census\\nid,0-4,5-9,10+\\na,1,1,2 ~ ~ a 2:25 7:25 12:50
            id,"[-10,0)","[0,20)"\\na,1,1 ~ ~ a -5:50 10:50
            id,23:00,23:30,00:00,0:30\\na,1,1,1,1 ~ ~ a 23:25 23.5:25 24:25 24.5:25
            id;2300-2400;0000-0100\\na;1;1 ~ ~ a 23.5:50 24.5:50
            id,2000-2004,2005-2009\\na,1,1 ~ ~ a 2002:50 2007:50
            id,11pm,12am,1am\\na,1,1,2 ~ ~ a 23:25 24:25 25:50
            code,id,h1,h2,h3\\n9,a,1,1,2 ~ bins h1..h3 positions unit ~ a 0:25 0.5:25 1:50
            5,1,2\\n1,0,3 ~ layout wide positions unit ~ row 1 0:63 0.5:13 1:25 | row 2 0:25 1:75
            id,level,value\\na,0.75,9\\na,0.25,1 ~ ~ a 1:50 9:50
            level,a,b\\n0.25,1,2\\n0.75,3,4 ~ ~ a 1:50 3:50 | b 2:50 4:50
            id,25%,75%\\na,1,9 ~ ~ a 1:50 9:50
            id,0.25,0.75\\na,1,9 ~ layout quantiles ~ a 1:50 9:50
            """)
    void layoutsAreReadAsMeant(String text, String options, String expected) {
        assertThat(Samples.spell(
                        files.read(text.replace("\\n", "\n"), options == null ? new String[0] : options.split(" "))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            id,value\\na,"1,234" ~ row 2, column 'value' ~ --decimal
            id;value\\na;1.234\\na;999 ~ row 2, column 'value' ~ --decimal
            id;value\\na;1,5\\na;2.5 ~ row 3, column 'value' ~ row 2 has '1,5'
            1,5\\n2,5 ~ '1,5' ~ --delimiter comma
            id,value\\na,1\\na,abc\\na,2 ~ row 3, column 'value' ~ 'abc' is not a finite number
            id,value\\na,1\\na,inf ~ row 3, column 'value' ~ not a finite number
            id,value\\na,1\\na,1e999 ~ row 3, column 'value' ~ not a finite number
            id,value,mass\\na,1,-1 ~ row 2, column 'mass' ~ negative
            id,value\\na,1\\nb,2\\na,1,5 ~ row 4 ~ 3 cells
            id,0,1\\na,1,2\\nb,1,2\\nc,1 ~ row 4 ~ only 2 of 3
            group,value\\n1,5\\n2,6 ~ which column names ~ --id
            id,x,value\\na,1,2 ~ position or the mass ~ --mass
            nlc,name,0-4,5-9\\n1,a,1,2 ~ nlc is a bin ~ --id name --bins 0-4..5-9
            id,0.25,0.75\\na,1,9 ~ --layout wide ~ --layout quantiles
            id,25%,75%\\na,9,1 ~ row 2 ~ must not fall
            site,depth\\nplace,sounding\\na,1 ~ rows 1 and 2 ~ --header-row
            id,value ~ no data rows ~ header
            id,value\\na,NA ~ no distribution has any mass ~ 1 missing value
            {"id": {"0": "a"}} ~ JSON ~ CSV
            """)
    void doubtAndDamageStopWithThePlaceAndTheRemedy(String text, String place, String remedy) {
        assertThatThrownBy(() -> files.read(text.replace("\\n", "\n")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("data.csv: ", place, remedy);
    }

    @Test
    void everyMissingValueOfARowIsCounted() {
        Reading reading = files.read("id,x,y\na,1,2\na,NA,NA\na,3,NA\nb,2,1\n", "id", "id", "value", "x,y");
        assertThat(reading.warnings()).singleElement().asString().contains("3 missing values");
    }

    @Test
    void whatIsLeftOutIsCountedAndNamed() {
        Reading reading =
                files.read("id,value,mass\na,1,1\na,,1\nb,NaN,1\nc,2,0\n#d,4,1\ne,3,1\n", "weights", "3,5,5,1");
        assertThat(Samples.spell(reading)).isEqualTo("a 1:100 | e 3:100");
        assertThat(reading.sample().weights()).containsExactly(0.75, 0.25);
        assertThat(String.join("\n", reading.warnings()))
                .contains(
                        "2 missing values: 'a' at row 3, column 'value'; 'b' at row 4",
                        "2 distributions with no mass: b; c",
                        "1 row of numbers starting with #");
        assertThat(reading.summary())
                .isEqualTo(
                        "2 distributions on the line (long table with ids from 'id' and values from 'value', masses from 'mass')");
    }

    @Test
    void firstRowThatCouldBeNamesIsNotSilentlyTakenForData() {
        assertThat(files.read("day,2001\na,1\na,2\n").warnings())
                .singleElement()
                .asString()
                .contains("--header-row 1");
        assertThat(files.read("town,2020,2019\na,1,2\n", "positions", "unit").warnings())
                .singleElement()
                .asString()
                .contains("--header-row 1");
        assertThat(Samples.spell(files.read("day,2001\na,1\na,2\n", "header-row", "1")))
                .isEqualTo("a 1:50 2:50");
        assertThat(files.read("a,1\na,2\n").warnings()).isEmpty();
    }

    @Test
    void weightsComeFromAColumn() {
        assertThat(files.read("id,value,w\na,1,3\na,2,\nb,1,1\n", "weight-column", "w")
                        .sample()
                        .weights())
                .containsExactly(0.75, 0.25);
        assertThat(files.read("id,w,0,1\na,3,1,1\nb,1,1,1\n", "weight-column", "w")
                        .sample()
                        .weights())
                .containsExactly(0.75, 0.25);
        assertThatThrownBy(() -> files.read("id,value,w\na,1,3\na,2,4\n", "weight-column", "w"))
                .hasMessageContaining("row 3, column 'w'");
    }

    @Test
    void folderIsReadInNaturalOrderWithoutItsClutter() {
        files.write("samples/run10.txt", "3\n4\n");
        files.write("samples/.DS_Store", new byte[] {0, 0, 0, 1});
        Path folder = files.write("samples/run2.csv", "depth\n1\n").getParent();
        assertThat(Samples.spell(SampleReader.read(folder))).isEqualTo("run2 1:100 | run10 3:50 4:50");
    }

    @Test
    void workbookIsReadFromTheNamedSheet() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Other").value(0, 0, 1);
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "A title");
            sheet.value(2, 0, "day");
            sheet.value(2, 1, "delay");
            sheet.value(3, 0, LocalDate.of(2001, 1, 31));
            sheet.style(3, 0).format("yyyy-mm-dd").set();
            sheet.value(3, 1, 1.234);
            sheet.value(4, 0, "b");
            sheet.value(4, 1, "2,5");
        }
        assertThat(Samples.spell(files.read(bytes.toByteArray(), "sheet", "data")))
                .isEqualTo("2001-01-31 1.234:100 | b 2.5:100");
        assertThatThrownBy(() -> files.read(bytes.toByteArray())).hasMessageContaining("--sheet: Other, Data");
    }

    @Test
    void londonUndergroundIsReadWithTheFlagsThatItsRefusalNames() {
        Path london = Path.of("../../shared/data/london_underground.csv");
        assumeTrue(Files.exists(london));
        assertThatThrownBy(() -> SampleReader.read(london))
                .hasMessageContaining("--layout wide --id Station --bins 0200-0215..0145-0200");
        Reading reading = SampleReader.read(
                List.of(london), Samples.options("layout", "wide", "id", "Station", "bins", "0200-0215..0145-0200"));
        assertThat(reading.sample().size()).isEqualTo(267);
        assertThat(reading.warnings()).singleElement().asString().contains("Blackfriars");
        assertThat(reading.description()).contains("2.125, 2.375, 2.625, ..., 25.875");
    }
}
