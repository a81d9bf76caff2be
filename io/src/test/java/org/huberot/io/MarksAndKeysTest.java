package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.huberot.api.InvalidInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Notes, totals, marks, keys and filters. */
class MarksAndKeysTest {
    private static final String TOWNS = "Ash 2:25 7:75 | Elm 2:50 7:50";
    private Samples files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Samples(folder);
    }

    private Reading read(String text, String options) {
        return files.read(
                text.replace("\\n", "\n").replace("\\t", "\t"), options == null ? new String[0] : options.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
        town,0-4,5-9\\nAsh,10,30\\nTotal,30,50\\nElm,20,20 ~ row 3 ('Total, 30, 50')
        town,0-4,5-9\\nAll regions,31,49\\nAsh,10,30\\nElm,20,20 ~ total of other rows
        town,0-4,5-9\\nAsh,10,30\\nNorth total,10,30\\nElm,20,20\\nSouth total,20,20\\nGrand total,30,50 ~ 3 rows with the total
        town,0-4,5-9\\nTotal,41%,59%\\nAsh,25%,75%\\nElm,50%,50% ~ total of other rows
        town,0-4,5-9,Total,Unknown\\nAsh,10,30,41,1\\nElm,20,20,40,0 ~ columns Total, Unknown
        town,age,n\\nTotal,0-4,3\\nTotal,5-9,5\\nAsh,0-4,1\\nAsh,5-9,3\\nAsh,Total,4\\nElm,0-4,2\\nElm,5-9,2 ~ 2 rows with the total
        town,0-4,5-9\\nAsh,10,30\\nElm,20,20\\nSource: census, 2020, 2021 ~ 1 row of notes
        town,0-4,5-9\\nAsh,10,30\\nElm,20,20\\n,,\\nSpecial value,,\\n:,not available, ~ 2 rows of notes
        town,0-4,5-9\\nAsh,10,30\\nElm,20,20\\n* provisional ~ 1 row of notes
        town,0-4,5-9\\nAsh,10,30\\ntown,0-4,5-9\\nElm,20,20 ~ row 3
        town,0-4,5-9\\n,persons,persons\\nAsh,10,30\\nElm,20,20 ~ units
        town,0-4,5-9\\nAsh,10 e,30*\\nElm,20 bp,20 (p) ~ flag after 4 numbers
        town,0-4,5-9,10-14\\nAsh,10,30,..\\nElm,20,20,: c\\nOak,.,-,: ~ 5 missing values
        unit,geo\\TIME\\t0-4\\t5-9\\nNR,Ash\\t10 \\t30 p\\nNR,Elm\\t20 \\t20 ~ flag after 1 number
        """)
    void whatIsNotDataIsLeftOutAndNamed(String text, String warning) {
        Reading reading = read(text, null);
        assertThat(Samples.spell(reading)).isEqualTo(TOWNS);
        assertThat(String.join("\n", reading.warnings())).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        firm,0-4,5-9\\nShell,10,30\\nTotal,5,1\\nBP,20,20 ~ --where 'firm!=Total'
        firm,0-4,5-9\\nShell,25,75\\nTotal,90,10\\nBP,50,50 ~ --where 'firm!=Total'
        town,1,2,3\\nA,3,2,1\\n\\ncity,10,20,50\\nC,1,1,1 ~ could be the header of a second table
        area,0-4,5-9\\nEngland,30,50\\nAsh,10,30\\nElm,20,20 ~ 'England' is the sum
        id,value\\nAsh,1\\nash,2\\nElm,3 ~ 'Ash' and 'ash'
        """)
    void whatMayBeDataIsKeptAndPointedOut(String text, String warning) {
        Reading reading = read(text, null);
        assertThat(reading.sample().size()).isEqualTo(3);
        assertThat(String.join("\n", reading.warnings())).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
        id,value\\na,-$5\\na,"($1,200)"\\na,７ ~ ~ a -1200:33 -5:33 7:33
        id;value\\na;1.200,50 €\\na;900 € ~ ~ a 900:50 1200.5:50
        id,value\\nTotal,4\\na,1\\na,3 ~ ~ a 1:50 3:50
        id,value,note\\na,1,"two\\nlines, here"\\na,2,ok ~ ~ a 1:50 2:50
        d,v\\n2024-01-31 23:10,1\\n2024/2/1,2\\n3 Feb 2024,3\\n"Jan 5, 2024",4\\n20240301,5\\n02.03.2024,6 ~ id d:month value v ~ 2024-01 1:50 4:50 | 2024-02 2:50 3:50 | 2024-03 5:50 6:50
        d,v\\n01/02/2024,1\\n13/02/2024,2 ~ id d:month value v ~ 2024-02 1:50 2:50
        d,v\\n01/02/2024,1\\n01/13/2024,2 ~ id d:month value v ~ 2024-01 1:50 2:50
        d,v\\n2024-01-01T13:05:00Z,1\\n1/1/2024 1:50 PM,2\\n1/13/2024 12:10 AM,3 ~ id d:hour value v ~ 2024-01-01T13 1:50 2:50 | 2024-01-13T00 3:100
        c,s,y,v\\na,F,2020,1\\na,M,2020,2\\nb,F,2021,3\\nb,F,2022,4 ~ where s=F,y=2020,2021 ~ a 1:100 | b 3:100
        c,v\\n"Korea,Rep.",1\\nb,2\\nc,3 ~ where c=Korea,Rep.,c ~ Korea,Rep. 1:100 | c 3:100
        c,v\\n"Korea,Rep.",1\\nb,2\\nc,3 ~ select c,Korea,Rep. ~ c 3:100 | Korea,Rep. 1:100
        c,v\\na,1\\nb,2\\nc,oops ~ where c!=c ~ a 1:100 | b 2:100
        c,code,v\\na,4,1\\nb,900,2\\nc,NA,3\\nd,899.5,4 ~ value v where code<900,code>=4 ~ a 1:100 | d 4:100
        c,d,v\\na,31/01/2024,1\\nb,01/02/2024,2\\nc,02/02/2024,3 ~ id c where d>2024-01,d<=2024-02-01 ~ b 2:100
        c,d,v\\na,2024-01-31,1\\nb,2024-02-01T10:00,2\\nc,2024-02-02,3 ~ id c where d>2024-01,d<=2024-02-01 ~ b 2:100
        c,v\\n"a,b",1\\na,2\\nb,3 ~ where c="a,b" ~ a,b 1:100
        c,ok,v\\na,True,1\\nb,FALSE,2 ~ where ok=true ~ a 1:100
        c,v\\n<5,1\\n>5,2 ~ id c value v where c=<5 ~ <5 1:100
        id,value\\n2020,1\\n2021,2 ~ select 2021 ~ 2021 2:100
        """)
    void marksKeysAndFiltersGiveTheRightRows(String text, String options, String expected) {
        assertThat(Samples.spell(read(text, options))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
        id,value,note\\na,1,"x\\nb,2,ok\\nc,3,5"\\nd,4,ok ~ ~ row 2 opens a quotation mark
        id,value\\na,1\\n"b,2\\nc,3 ~ ~ row 3 opens a quotation mark
        id,value\\na,$1\\na,€2 ~ ~ in one unit
        id,value\\na,1\\na,2\\na,12k ~ ~ '12k' is not a finite number
        id,value\\na,1\\na,2\\na,(3) ~ ~ '(3)' is not a finite number
        d,v\\n01/02/2024,1\\n02/02/2024,2 ~ id d:month value v ~ day or the month first
        d,v\\n2024-02-30,1 ~ id d:month value v ~ row 2, column 'd'
        c,v\\na,1\\nb,2 ~ where c=A ~ no 'A' in the column 'c', which holds a; b
        c,v\\na,1\\nb,2 ~ where k=a ~ unknown column for --where
        c,v\\nAsh,1\\nElm,2 ~ select Els ~ unknown id for --select
        """)
    void doubtStopsTheReading(String text, String options, String cause) {
        assertThatThrownBy(() -> read(text, options))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aQuotedValueThatIsMetIsNotWarnedOf() {
        assertThat(files.read("c,v\n\"a, b\",1\nb,2\n", "where", "c=\"a, b\"").warnings())
                .isEmpty();
    }

    @Test
    void aFilterMayMatchOnlyFarDownTheTable() {
        String table = "kind,id,value\n" + "text,a,none of these\n".repeat(500) + "number,b,1\nnumber,b,3\n";
        assertThat(Samples.spell(
                        files.read("kind,id,value\nfirst,a,0\n" + table.substring(14), "where", "kind=number")))
                .isEqualTo("b 1:50 3:50");
    }

    @Test
    void groupsComeFromSeveralColumnsOrFromTheInputs() {
        Reading reading = read(
                "c,d,v\\na,2023-01-01,1\\na,2024-01-01,2\\na,2024-02-01,3\\nb,2024-01-01,4",
                "group-by c,d:year id d:month");
        assertThat(reading.byGroup().keySet()).containsExactly("a / 2023", "a / 2024", "b / 2024");
        assertThat(reading.byGroup().get("a / 2024").ids()).containsExactly("2024-01", "2024-02");
        List<Path> inputs =
                List.of(files.write("ill.csv", "id,value\na,1\nb,2\n"), files.write("well.csv", "id,value\na,3\n"));
        assertThat(SampleReader.read(inputs, Samples.options("group-by", "input"))
                        .groups())
                .containsExactly("ill", "ill", "well");
    }
}
