package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings about places on the Earth, and where their advice leads. */
class GlobeTest {
    private static final double KILOMETRES = 6371;

    @TempDir
    Path folder;

    private Path table(String rows) throws IOException {
        return Files.writeString(folder.resolve("places.csv"), rows.replace(' ', '\n'));
    }

    private static double kilometres(Run run) throws IOException {
        return KILOMETRES * run.expect(0).json().at("/costs/0/1").asDouble();
    }

    /** Ten degrees are 1,112 km along a meridian, and 555 km between two places at 60 degrees north. */
    @ParameterizedTest
    @CsvSource({"x,y", "X,Y", "POINT_X,POINT_Y", "easting,northing", "xcoord,ycoord"})
    void axesOfAMapKeepTheirOrderWithAWarningWhoseAdviceGivesTheDistanceOnTheMap(String east, String north)
            throws IOException {
        String options = "--space sphere --cost w1 --json --id id --value";
        Path file = table("id," + east + "," + north + " a,10,60 b,20,60");
        Run given = Run.of("transport", file, options, east + "," + north);
        assertThat(kilometres(given)).isCloseTo(1112, within(1.0));
        assertThat(given.err())
                .hasLineCount(1)
                .contains("put '" + north + "' first", "name the columns latitude and longitude");
        Run turned = Run.of("transport", file, options, north + "," + east);
        Run named = Run.of("transport", table("id,longitude,latitude a,10,60 b,20,60"), options, "longitude,latitude");
        for (Run run : List.of(turned, named)) {
            assertThat(kilometres(run)).isCloseTo(555, within(1.0));
            assertThat(run.err()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
     lat,lng a,-17,179 a,-18,178 b,-17,-179 b,-16,-178 ~ both sides
     longitude,latitude a,359,51 a,358,52 b,1,51 b,2,50 ~ both sides
     lat,lon a,84,10 a,85,40 b,86,70 b,83,20 ~ near a pole
     lat,lon a,40,-74 a,51,0 b,35,139 b,-33,18 ~ large part
     lat,lon a,48.85,2.35 a,48.9,2.3 b,48.8,2.4 b,48.83,2.25 ~
     lat,lon a,78.22,15.6 a,78.23,15.7 b,78.21,15.5 b,78.24,15.4 ~
     lat,lon a,51.5,-0.1 a,51.4,0.1 b,51.6,-0.2 b,51.5,0.2 ~
     lat,lon a,47,-122 a,26,-80 b,42,-71 b,33,-117 ~
     lat,long a,300,500 a,100,900 b,200,100 b,400,300 ~
     u,v a,-17,179 a,-18,178 b,-17,-179 b,-16,-178 ~
     """)
    void thePlaneIsDoubtedOnlyWhereItIsPlainlyWrong(String rows, String reason) throws IOException {
        Path file = table("id," + rows);
        String options = "--cost w1 --id id --value " + rows.substring(0, rows.indexOf(' '));
        String warned = Run.of("transport", file, options).expect(0).err();
        if (reason == null) {
            assertThat(warned).isEmpty();
            return;
        }
        assertThat(warned).hasLineCount(1).contains(reason, "--space sphere", "--space euclidean");
        for (String space : List.of("sphere", "euclidean")) {
            assertThat(Run.of("transport", file, options, "--space", space)
                            .expect(0)
                            .err())
                    .isEmpty();
        }
    }

    /** Three places on the equator at longitude 0 hold the center against one at 60 with a third of the cutoff. */
    @Test
    void aCutoffMeantInDegreesIsDoubtedAndTheAdviceConvertsIt() throws IOException {
        Path file = table("id,lat,lon a,0,0 b,0,0 c,0,0 d,0,60");
        String warned =
                Run.of("fit", file, "--space sphere --cutoff 2").expect(0).err();
        assertThat(warned).contains("in radians", "12742 km");
        List<String> advice = Pattern.compile("--cutoff ([\\d.E-]+)")
                .matcher(warned)
                .results()
                .map(found -> found.group(1))
                .toList();
        double[] degrees = {2, Math.toDegrees(2 / KILOMETRES)};
        for (int k = 0; k < degrees.length; k++) {
            Path out = folder.resolve(k + ".csv");
            Run run = Run.of("fit", file, "--space sphere --out", out, "--cutoff", advice.get(k))
                    .expect(0);
            assertThat(run.err()).isEmpty();
            assertThat(Double.parseDouble(Files.readAllLines(out).get(1).split(",", -1)[1]))
                    .isCloseTo(degrees[k] / 3, within(degrees[k] / 100));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
     a,48,10 b,49,11 c,47,12 d,48,70 ~ 1 ~ true
     a,48,10 b,49,11 c,47,12 d,48,70 ~ 0.1 ~ false
     a,48,10 b,49,11 c,47,12 d,48,70 ~ inf,2,0.02 ~ false
     a,48,10 b,49,11 c,47,12 d,48,70 ~ inf ~ false
     a,40,-74 b,51,0 c,35,139 d,-33,18 ~ 1 ~ false
     a,40,-74 b,51,0 c,35,139 d,-33,18 ~ 500 ~ true
     """)
    void onlyACutoffFarBeyondThePlacesIsDoubted(String rows, String cutoff, boolean doubted) throws IOException {
        Run run = Run.of("fit", table("id,lat,lon " + rows), "--space sphere --cutoff", cutoff)
                .expect(0);
        assertThat(run.err().contains("in radians")).as(run.err()).isEqualTo(doubted);
    }
}
