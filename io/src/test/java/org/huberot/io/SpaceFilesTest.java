package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SpaceFamily;
import org.huberot.testkit.SpaceContract;
import org.huberot.testkit.Spaces;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The spaces that are read from a file. */
class SpaceFilesTest {
    @TempDir
    Path folder;

    private static Reading read(Path data, Settings settings) {
        return SampleReader.read(
                List.of(data),
                Settings.NONE,
                Context.of(Plugins.load(), settings).space(),
                totals -> {});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,place\nx,a\ny,c\n",
                "id,c,a,b\nx,0,1,0\ny,2,0,0\n",
                "place,x,y\na,1,0\nc,0,5\n",
                "id,place,n\nx,a,3\nx,b,0\ny,c,1\n"
            })
    void labelsAreReadInEveryLayoutAndWrittenBack(String table) throws IOException {
        Reading reading = read(Files.writeString(folder.resolve("data.csv"), table), Spaces.settings("graph"));
        List<List<String>> written = new ArrayList<>();
        for (Measure input : reading.sample().measures()) {
            Path out = folder.resolve("center.csv");
            CenterFile.at(out, reading).write(List.of(Barycenter.of(input, 0, Convergence.EXACT, Settings.NONE)));
            written.add(Files.readAllLines(out).stream()
                    .filter(line -> !line.endsWith(",0.0"))
                    .toList());
        }
        assertThat(written).containsExactly(List.of("value,mass", "a,1.0"), List.of("value,mass", "c,1.0"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
matrix ~ distances ~ ,a,b,c\\na,0,1,2\\nb,1,0,1 ~ not square
matrix ~ distances ~ ,a,b\\na,0,\\nb,1,0 ~ row 2, column 'b': the cell is missing
matrix ~ distances ~ ,a,b\\na,0,-1\\nb,-1,0 ~ must not be negative
matrix ~ distances ~ ,a,b\\na,0,1\\nb,2,0 ~ symmetric
matrix ~ distances ~ ,a,b\\na,0,1\\nz,1,0 ~ 'z' is not in the header
matrix ~ distances ~ ,a,c\\na,0,1\\nc,1,0 ~ lacks the label 'b'
graph ~ edges ~ from,to,length\\na,b,1\\nc,d,1 ~ in pieces: no path leads from 'a' to 'c'
graph ~ edges ~ from,to,length\\na,b,-1 ~ row 2: the length is -1.0
mahalanobis ~ covariance ~ x,y\\n1,2\\n2,1 ~ positive definite
""")
    void anUnfitSpaceIsRefusedWithItsCause(String space, String option, String file, String cause) throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "id,value\nx,a\ny,b\n");
        Path described = Files.writeString(folder.resolve("space.csv"), file.replace("\\n", "\n"));
        Settings settings = Settings.NONE.with("space", space).with(option, described.toString());
        assertThatThrownBy(() -> read(data, settings))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
    graph ~ edges ~ The river\\n\\nfrom,to,length\\na,b,2\\nb,c,1\\nSource: a map
    graph ~ edges ~ length;note;to;from\\n2,0;x;a;b\\n1;y;c;b
    graph ~ edges ~ ,source,target,weight\\n0,a,b,2\\n1,b,c,1
    graph ~ edges ~ a,b,2\\nb,c,1
    graph ~ edges ~ Roads\\nfrom,to\\na,x\\nx,b\\nb,c
    matrix ~ distances ~ In km\\n,c,a,b\\na,3,0,2\\nb,1,2,0\\nc,0,3,1
    matrix ~ distances ~ "a" "b" "c"\\n"a" 0 2 3\\n"b" 2 0 1\\n"c" 3 1 0
    matrix ~ distances ~ a,b,place,c\\n0,2,a,3\\n2,0,b,1\\n3,1,c,0
    """)
    void spacesAreReadAsTablesOfDataAre(String name, String option, String file) throws IOException {
        Path described = Files.writeString(folder.resolve("space.csv"), file.replace("\\n", "\n"));
        assertThat(distance(
                        Settings.NONE.with("space", name).with(option, described.toString()), "id,value\nx,a\ny,c\n"))
                .isEqualTo(3);
    }

    @Test
    void distancesInParquetAreMatchedByTheirIndex() throws IOException {
        Settings settings = Settings.NONE
                .with("space", "matrix")
                .with("distances", "src/test/resources/cases/pandas/distances.parquet");
        assertThat(distance(settings, "id,value\nx,a\ny,c\n")).isEqualTo(1.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n4,0\n0,1\n",
                "y,x\n1,0\n0,4\n",
                ",y,x\nx,0,4\ny,1,0\n",
                "4,0\n0,1\n",
                ",0,1\n0,4,0\n1,0,1\n"
            })
    void aCovarianceIsMatchedToTheCoordinatesByName(String file) throws IOException {
        Path described = Files.writeString(folder.resolve("space.csv"), file);
        assertThat(distance(
                        Settings.NONE.with("space", "mahalanobis").with("covariance", described.toString()),
                        "id,x,y\na,0,0\nb,6,4\n"))
                .isEqualTo(5);
    }

    private double distance(Settings space, String data) throws IOException {
        Sample sample =
                read(Files.writeString(folder.resolve("data.csv"), data), space).sample();
        return sample.space()
                .distance(sample.measure(0).points()[0], sample.measure(1).points()[0]);
    }

    abstract static class BuiltIn extends SpaceContract {
        private String name() {
            return getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }

        @Override
        protected SpaceFamily family() {
            return Plugins.load().get(SpaceFamily.class, name());
        }

        @Override
        protected Settings settings() {
            return Spaces.settings(name());
        }

        @Override
        protected double[][] points() {
            return Spaces.points(name(), new Random(1), 8);
        }
    }

    @Nested
    class Matrix extends BuiltIn {}

    @Nested
    class Graph extends BuiltIn {}

    @Nested
    class Mahalanobis extends BuiltIn {}
}
