package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each message about reading that suggests options is followed, word for word, to the right mean. */
class AdviceTest {
    private static final Pattern OPTIONS =
            Pattern.compile("\\G ?(--[a-z-]+)(?: (?!--|(?:if|to|for|and|or|leaves)\\b)(?:'([^']*)'|(\\S*[^\\s,;])))?");

    @TempDir
    Path folder;

    /** The arguments that stand in a message from some words on. */
    private static List<Object> advice(String message, String start) {
        assertThat(message).contains(start);
        return OPTIONS.matcher(message.substring(message.indexOf(start)))
                .results()
                .flatMap(option -> Stream.of(option.group(1), option.group(2), option.group(3)))
                .filter(Objects::nonNull)
                .<Object>map(Run.Word::new)
                .toList();
    }

    /** A table is one file, or with a bar in it the files of a folder. */
    private Path write(String table) throws IOException {
        if (Files.exists(Path.of(Run.READING, table.replaceAll("[^\\w.-]", "_")))) {
            return Path.of(Run.READING, table);
        }
        String[] files = table.replace("\\n", "\n").split(" \\| ", -1);
        for (int k = 0; k < files.length; k++) {
            Files.writeString(folder.resolve((char) ('a' + k) + ".csv"), files[k]);
        }
        return files.length > 1 ? folder : folder.resolve("a.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
     freq-ignored.csv ~ ~ --layout long ~ 1.318182
     freq-ignored.csv ~ --id g --value k ~ --layout long ~ 1.318182
     hub.csv ~ --layout long --id model_id --value value ~ --layout quantiles ~ 100
     quantile-levels-differ.csv ~ ~ --between-levels linear ~ 100
     quantile-levels-differ.csv ~ ~ --between-levels step ~ 100
     list-column.parquet ~ --value n ~ --layout long ~ 11.75
     id,p,value\\na,0.1,0\\na,0.2,1\\na,0.9,10\\nb,0.1,0\\nb,0.2,1\\nb,0.9,10 ~ ~ --layout quantiles ~ 4.9
     id,p,q\\na,0.25,0\\na,0.75,10 ~ ~ --layout quantiles ~ 5
     id,0.25,0.75\\na,1,9 ~ ~ --layout wide ~ 0.7
     id,0.25,0.75\\na,1,9 ~ ~ --layout quantiles ~ 5
     id,level,low,high\\na,0.25,0,4\\na,0.75,2,8 ~ ~ --layout quantiles --id id --value high ~ 6
     id,built,count\\nA,1990-94,3\\nA,1995-99,1 ~ ~ --layout long ~ 1993.25
        y,temperature\\n2012,1.5\\n2012,2.5\\n2013,4.0 ~ ~ --layout long --id y ~ 3
        job,10,50,90\\na,300,500,900\\nb,100,300,700 ~ ~ --layout quantiles ~ 460
        id,x,value\\na,1,3\\na,5,1 ~ ~ --layout long --id id --value x ~ 2
     id,x,value\\na,1,3\\na,5,2 ~ ~ --layout long --id id --value value ~ 2.5
     group,value\\n1,5\\n1,7\\n2,10 ~ ~ --layout long --id group ~ 8
     group,value\\n1,5\\n1,7\\n2,12 ~ ~ --layout samples ~ 8
     city,sex,v\\na,f,0\\na,f,2\\na,m,3\\nb,m,8 ~ ~ --layout long --id city,sex ~ 4
     year,0-4,5-9\\n2020,1,3\\n2021,1,1 ~ ~ --layout wide ~ 5.125
     town,year,0-4,5-9\\nAsh,2020,1,3\\nAsh,2021,1,1 ~ ~ --layout wide ~ 5.125
     town,0-4,code,5-9\\nAsh,1,77,3 ~ ~ --layout wide ~ 5.75
     town,year,age,deaths\\nAsh,2020,0-4,1\\nAsh,2020,5-9,3\\nAsh,2021,0-4,1 ~ ~ --layout long --id town,year ~ 3.875
     town,age,men,women\\nA,0-4,1,1\\nA,5-9,3,1\\nB,0-4,1,3\\nB,5-9,3,1 ~ ~ --layout histograms ~ 4.8125
     age,2010,2020\\n0,1,1\\n5,3,1\\n10,0,2 ~ ~ --layout histograms ~ 5
     id,age,value\\na,0-4,1\\na,5-9,3 ~ ~ --layout long --id id --value age ~ 5.75
     id,age,value\\na,0-4,1\\na,5-9,3 ~ ~ --layout long --id id --value value ~ 2
     id,age,cases,population\\na,0-4,1,50\\na,5-9,3,50 ~ ~ --layout long --id id --value age --mass cases ~ 5.75
     id,age,deaths,population\\na,0-4,1,50\\na,5-9,3,60 ~ ~ --layout long ~ 5.75
     id,age,deaths\\na,0-4,1\\na,5-9,3 ~ --value age ~ --layout long ~ 5.75
     dose,0,1\\n0-4,1,3\\n5-9,3,2 ~ ~ --layout histograms ~ 4.875
     ,age,a,b\\n0,10,1,1\\n1,20,3,1\\n2,30,0,2 ~ --layout histograms ~ --layout histograms --value age ~ 20
     age,deaths\\n0-4,1\\n5-9,3 ~ ~ --mass deaths ~ 5.75
     age,deaths\\n0-4,1\\n5-9,3 ~ ~ --value deaths ~ 2
     age,zone,m,f\\n0-4,7,1,1\\n5-9,7,3,1\\n10-14,7,0,2 ~ ~ --mass m,f ~ 7
     id,0-4,5-9\\nb,1,1 | id,0-4,5-9\\na,1,3 ~ ~ --layout wide ~ 5.125
     id,value\\na,1\\na,3 | id,value\\nb,4\\nc,9 ~ ~ --id id ~ 5
     site,n,draws\\na,9,[1 2 3]\\nb,7,[5 6 7] ~ ~ --layout long --id site --value draws ~ 4
     id,a,b,c\\na,1,1,2 ~ --layout wide ~ --positions unit ~ 0.625
     Ash,1.2,3.0,4.8\\nElm,2.0,2.5,5.1\\nOak,0.3,0.9,4.0 ~ ~ --layout rows ~ 2.644444
     Ash,1.5,3.0,5.0\\nElm,1.5,2.5,6.0 ~ ~ --header-row 1 ~ 3.975
     day,2001\\na,1\\na,2 ~ ~ --header-row 1 ~ 1.5
     day,9\\na,1\\na,2 ~ ~ --header-row 0 ~ 5.25
     site,depth\\nplace,sounding\\na,1\\na,3 ~ ~ --header-row 2 ~ 2
     id,value\\na,"1,234" ~ ~ --decimal point ~ 1234
     id,value\\na,"1,234" ~ ~ --decimal comma ~ 1.234
     id;0-1.000;1.000-2.000\\na;1;1 ~ ~ --decimal comma ~ 1000
     1,5\\n2,5 ~ ~ --decimal comma ~ 2
     1,5\\n3,5 ~ --layout rows ~ --delimiter comma ~ 3.5
        id,value\\n#1,5\\nb,1 ~ ~ --no-comments ~ 3
     id,age,n\\na,0-4,1\\na,5-9,3\\na,adults,1 ~ ~ --where ~ 5.75
     firm,0-4,5-9\\nShell,1,3\\nTotal,5,1\\nBP,1,1 ~ ~ --where ~ 5.125
     g,id,value\\nx,a,1\\n,b,9\\nx,c,3 ~ --group-by g ~ --where ~ 2
     id,0-9,10-19,20-29\\na,10,20,10\\nb,11,18,11 ~ ~ --within-bins uniform ~ 15
     id,12:00,18:00,00:00,06:00\\na,1,1,1,1 ~ ~ --day-start 0 ~ 9
     output_type,output_type_id,value\\nsample,1,2\\nsample,2,4 ~ ~ --where ~ 3
     model_id,location,output_type,output_type_id,value\\na,X,quantile,0.5,1\\na,Y,quantile,0.5,9\\nb,X,quantile,0.5,3\\nb,Y,quantile,0.5,7 ~ ~ --group-by ~ 2
     location,output_type,output_type_id,value\\nX,quantile,0.5,1 | location,output_type,output_type_id,value\\nY,quantile,0.5,9 ~ ~ --group-by ~ 1
     id,25%,75%\\na,0,10 ~ --levels 0.3 ~ --between-levels linear ~ 1
     id,value\\na,1\\nb,3 ~ --levels given ~ --levels 0.25 ~ 2
     rose-wrap.csv ~ ~ --space circle ~ 0
     id,value\\na,23\\nb,3 ~ --space circle ~ --period 24 ~ 1
     id,value\\na,23\\nb,3 ~ --space circle ~ --period 360 ~ 13
     id,value\\na,6.283185307179586\\nb,0 ~ --space circle ~ --period 6.28 ~ 0
     clock-no-period.csv ~ --space circle --period 100 ~ --period 24 ~ 0
     """)
    void followingTheMessageGivesTheRightCenter(String table, String given, String start, double expected)
            throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("fit", write(table), "--estimator mean --json"));
        arguments.addAll(given == null ? List.of() : List.of(given));
        List<Object> advice = advice(Run.of(arguments.toArray()).err(), start);
        arguments.set(
                3 < arguments.size() ? 3 : 2,
                without(arguments.get(3 < arguments.size() ? 3 : 2).toString(), advice));
        arguments.addAll(advice);
        Path out = Files.createTempDirectory(folder, ".out").resolve("center.csv");
        arguments.addAll(List.of("--out", out));
        Run followed = Run.of(arguments.toArray()).expect(0);
        assertThat(followed.err()).as("the advice is not given again").doesNotContain(start);
        assertThat(Run.typical(out, followed.json())).isCloseTo(expected, within(1e-6));
    }

    /** The advice takes the place of options of the same names. */
    private static String without(String given, List<Object> advice) {
        return advice.stream()
                .map(Object::toString)
                .filter(word -> word.startsWith("--"))
                .reduce(given, (rest, option) -> rest.replaceAll(option + " \\S+ ?", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
    (3,) ~ 1 0 3 ~ --single ~ 0.75
    (3,) ~ 1 0 5 ~ --layout samples ~ 2
    (2, 2) ~ -1 3 5 9 ~ --layout samples ~ 4
    """)
    void followingTheMessageReadsAnArrayAsMeant(String shape, String numbers, String start, double mean)
            throws IOException {
        byte[] header = ("{'descr': '|i1', 'fortran_order': False, 'shape': " + shape + "}\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length, 0});
        bytes.writeBytes(header);
        Arrays.stream(numbers.split(" ", -1)).mapToInt(Integer::parseInt).forEach(bytes::write);
        List<Object> arguments =
                new ArrayList<>(List.of("read", Files.write(folder.resolve("a.npy"), bytes.toByteArray()), "--json"));
        arguments.addAll(advice(Run.of(arguments.toArray()).expect(2).err(), start));
        assertThat(Run.of(arguments.toArray())
                        .expect(0)
                        .json()
                        .get("first")
                        .valueStream()
                        .mapToDouble(each -> each.get("mean").asDouble())
                        .average())
                .hasValueCloseTo(mean, within(1e-12));
    }

    @Test
    void darkInkBecomesTheMass() throws IOException {
        BufferedImage image = new BufferedImage(9, 9, BufferedImage.TYPE_BYTE_GRAY);
        IntStream.range(0, 81).filter(cell -> cell != 20).forEach(cell -> image.setRGB(cell % 9, cell / 9, 0xffffff));
        ImageIO.write(image, "png", folder.resolve("dot.png").toFile());
        List<Object> arguments = new ArrayList<>(List.of("read", folder.resolve("dot.png"), "--json"));
        arguments.addAll(advice(Run.of(arguments.toArray()).err(), "--invert"));
        assertThat(Run.of(arguments.toArray())
                        .expect(0)
                        .json()
                        .at("/first/0/mean x")
                        .asDouble())
                .isEqualTo(0.25);
    }

    @Test
    void imagesOfTwoSizesAreBroughtToOne() throws IOException {
        for (int side : new int[] {4, 8}) {
            BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_BYTE_GRAY);
            IntStream.range(0, side * side / 16)
                    .forEach(cell -> image.setRGB(cell % (side / 4), cell / (side / 4), 0xffffff));
            ImageIO.write(image, "png", folder.resolve(side + ".png").toFile());
        }
        List<Object> arguments = new ArrayList<>(List.of("transport", folder, "--cost w1 --json"));
        arguments.addAll(advice(Run.of(arguments.toArray()).expect(2).err(), "--resize"));
        assertThat(Run.of(arguments.toArray()).expect(0).json().at("/costs/0/1").asDouble())
                .isZero();
    }
}
