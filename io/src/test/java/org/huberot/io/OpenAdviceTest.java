package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.space.GraphSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Messages that name an option and leave its value to the user. Each is answered with the options that it names and no others, and must then give
 * way to the right numbers. Advice that spells out its values is followed word for word in the tests of the command.
 */
class OpenAdviceTest {
    private final Samples files;

    OpenAdviceTest(@TempDir Path folder) {
        files = new Samples(folder);
    }

    private static Reading read(List<Path> paths, Space space, Settings options) {
        return SampleReader.read(paths, options, space, totals -> {});
    }

    private static String said(List<Path> paths, Space space, Settings options) {
        try {
            return String.join("\n", read(paths, space, options).warnings());
        } catch (InvalidInputException refusal) {
            return refusal.getMessage();
        }
    }

    private static Settings options(String words) {
        return Samples.options(words == null ? new String[0] : words.split(" ", -1));
    }

    /** Answers the message that holds some words. Options are given as names and values with spaces between them, and a dash takes one back. */
    private static String answer(List<Path> paths, Space space, String given, String words, String answer) {
        String message = said(paths, space, options(given))
                .lines()
                .dropWhile(line -> !line.contains(words))
                .collect(Collectors.joining(" "));
        assertThat(message).as(said(paths, space, options(given))).contains(words);
        Map<String, String> next =
                new HashMap<>(options(given).with(options(answer)).asText());
        next.values().removeIf("-"::equals);
        options(answer).asText().keySet().stream()
                .filter(next::containsKey)
                .forEach(option -> assertThat(message).containsPattern("--" + option + "\\b"));
        Reading reading = read(paths, space, Settings.of(next));
        assertThat(reading.warnings()).noneMatch(warning -> warning.contains(words));
        return Samples.spell(reading);
    }

    private String answer(byte[] content, String given, String words, String answer) {
        return answer(List.of(files.write("data", content)), Space.euclidean(), given, words, answer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
    id,a,0-4,5-9\\nx,7,1,3 ~ bins a..5-9 ~ is not a number ~ bins 0-4..5-9 ~ x 2:25 7:75
    id,0-4,5-9,0 to 4,5 to 9\\nx,1,3,9,9 ~ ~ the same bin ~ bins 0-4..5-9 ~ x 2:25 7:75
    id,0-4,0 to 4\\nx,1,3 ~ ~ the same bin ~ positions unit ~ x 0:25 1:75
    id,0-4,5-9\\nx,1,3 ~ bins 5-9..0-4 ~ holds no bins ~ bins 0-4..5-9 ~ x 2:25 7:75
    x,1,3\\ny,2,2 ~ layout wide header-row 0 ~ no header to place ~ positions unit ~ x 0:25 1:75 | y 0:50 1:50
    id,a,b,n\\nx,0,2,1\\nx,2,4,3 ~ lower a ~ two columns of edges ~ upper b ~ x 1:25 3:75
    id,a,b,n\\nx,0,2,1\\nx,2,4,3 ~ lower b upper a ~ cannot run from ~ lower a upper b ~ x 1:25 3:75
    id,u,v\\nx,25,1\\nx,75,3 ~ layout quantiles ~ need levels ~ level u ~ x 1:50 3:50
    id,value,k\\nx,1,1\\nx,2,3 ~ weight-column k ~ one weight ~ weight-column - mass k ~ x 1:25 2:75
    id,v,m,f\\nx,1,1,3\\nx,2,3,1 ~ value v mass m,f ~ one column of masses ~ layout histograms ~ x / m 1:25 2:75 | x / f 1:75 2:25
    id,value,k\\nx,1.5,1\\nx,2.5,3\\ny,7,1\\ny,9.1,1 ~ ~ ignored the numeric ~ mass k ~ x 1.5:25 2.5:75 | y 7:50 9.1:50
    id,0,1\\nx,1,3\\ny,3,3\\nboth,4,6 ~ ~ sum of all other ~ where id!=both ~ x 0:25 1:75 | y 0:50 1:50
    id,0,1\\nx,1,3\\ny,3,3\\nboth,4,6 ~ ~ sum of all other ~ select x,y ~ x 0:25 1:75 | y 0:50 1:50
    id,0,1\\nx,25,75\\ny,75,25\\nAverage,50,50 ~ ~ mean of all other ~ select x,y ~ x 0:25 1:75 | y 0:75 1:25
    id,value\\n1,5\\n0,7 ~ select 1 ~ are ids too ~ select - where id=1 ~ 1 5:100
    age,m,f,total\\n0-4,1,3,9\\n5-9,3,1,1 ~ ~ not the sum ~ mass m,f ~ m 2:25 7:75 | f 2:75 7:25
    id,sex,age,n\\nx,m,0-4,1\\nx,f,0-4,2\\nx,m,5-9,3 ~ mass n ~ repeat a bin ~ id id,sex ~ x / m 2:25 7:75 | x / f 2:100
    id,sex,age,n\\nx,m,0-4,1\\nx,f,0-4,2\\nx,m,5-9,3 ~ mass n ~ repeat a bin ~ where sex=m ~ x 2:25 7:75
    site,depth\\n-,(m)\\nx,1\\nx,3 ~ ~ as the units ~ header-row 2 ~ x 1:50 3:50
    n,5\\n\\nsite,depth,note\\nx,1,a\\nx,3,a ~ id site ~ for titles ~ header-row 3 ~ x 1:50 3:50
    value\\n2\\n3\\n1,5\\n2 ~ delimiter comma ~ the row has 2 cells ~ delimiter none ~ data 1.5:25 2:50 3:25
    a,b\\n1,3\\n2,5 ~ ~ cannot tell ~ layout columns ~ a 1:50 2:50 | b 3:50 5:50
    a,b\\n1,3\\n1,5 ~ ~ cannot tell ~ id a value b ~ 1 3:50 5:50
    id,x,y\\na,1,2 ~ id id value x,y mass y ~ two roles ~ value x ~ a 1:100
    site,size,t\\nx,4,1 a\\nx,4,2 b\\ny,5,1 a\\ny,5,1 a ~ id site ~ hardly a distribution ~ value size ~ x 4:100 | y 5:100
    id,year,level,value\\nx,1,0.5,2\\nx,2,0.5,4 ~ ~ several sets ~ where year=2 ~ x 4:100
    """)
    void aTableIsReadAsMeant(String table, String given, String words, String answer, String expected) {
        byte[] content = table.replace("\\n", "\n").getBytes(StandardCharsets.UTF_8);
        assertThat(answer(content, given, words, answer)).isEqualTo(expected);
    }

    @Test
    void theSheetIsPicked() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            for (int year : new int[] {2020, 2021}) {
                Worksheet sheet = workbook.newWorksheet("y" + year);
                sheet.value(0, 0, "value");
                sheet.value(1, 0, year);
            }
        }
        assertThat(answer(bytes.toByteArray(), null, "y2020, y2021", "sheet y2021"))
                .isEqualTo("data 2021:100");
    }

    @Test
    void theArrayIsPicked() throws IOException {
        byte[] archive = Samples.zip(Map.of(
                "labels.npy",
                Samples.npy(1, "<f8", false, "(1,)", 7),
                "images.npy",
                Samples.npy(1, "<f8", false, "(1, 2)", 1, 3)));
        assertThat(answer(archive, null, "images, labels", "array images")).isEqualTo("0 0:25 1:75");
    }

    @Test
    void theEncodingIsGiven() {
        byte[] japanese = "id,value\n\u6771\u4eac,1\n\u3001,2\n".getBytes(Charset.forName("shift_jis"));
        assertThat(answer(japanese, null, "encoding", "encoding shift_jis"))
                .isEqualTo("\u6771\u4eac 1:100 | \u3001 2:100");
        byte[] latin = "id,value\n\u00c3\u00a9,1\n\u00e9,2\n".getBytes(StandardCharsets.ISO_8859_1);
        assertThat(answer(latin, null, "not valid UTF-8", "encoding latin1"))
                .isEqualTo("\u00c3\u00a9 1:100 | \u00e9 2:100");
    }

    @Test
    void theSpacingIsGiven() {
        List<Path> counts = List.of(files.write("counts", Samples.npy(1, "<f8", false, "(1, 3)", 0, 1, 3)));
        Space road = new GraphSpace()
                .create(Samples.options(
                        "edges", files.write("edges", "from,to\na,b\nb,c\n").toString()));
        assertThat(answer(counts, road, null, "only with a spacing", "spacing 1"))
                .isEqualTo("0 1:25 2:75");
        double[] cells = new double[6 * 6 * 3];
        cells[2] = 1;
        assertThat(answer(Samples.npy(1, "<f8", false, "(1, 6, 6, 3)", cells), null, "short last axis", "spacing 5"))
                .isEqualTo("0 0/0/10:100");
    }

    @Test
    void thePagesOfATiffBecomeOneVolume() {
        String volume = "0/0/0:10 0/0/1:40 1/0/0:10 1/0/1:40";
        assertThat(answer(
                        Samples.tiff(1, "ImageJ=1.54\nimages=2\nslices=2\n", 0, 0),
                        null,
                        "calls them slices",
                        "single true"))
                .isEqualTo("data " + volume);
        List<Path> stacks =
                List.of(files.write("a", Samples.tiff(1, "", 0, 0)), files.write("b", Samples.tiff(1, "", 0, 0)));
        assertThat(answer(stacks, Space.euclidean(), null, "has 2 pages", "single true"))
                .isEqualTo("a " + volume + " | b " + volume);
    }

    @Test
    void inkOnATransparentGroundBecomesTheMass() throws IOException {
        BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(1, 0, 0xff000000);
        assertThat(answer(Samples.image(image, "png"), null, "transparent ground", "invert true"))
                .isEqualTo("data 0/1:100");
    }

    @Test
    void coordinatesAreNamedForFilesThatDiffer() {
        List<Path> clouds = List.of(files.write("a", "x,y\n1,2\n"), files.write("b", "x,y,z\n3,4,5\n"));
        assertThat(answer(clouds, Space.euclidean(), null, "in an earlier file", "value x,y"))
                .isEqualTo("a 1/2:100 | b 3/4:100");
    }
}
