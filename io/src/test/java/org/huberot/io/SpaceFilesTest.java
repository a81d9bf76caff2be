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
import org.huberot.api.Settings;
import org.huberot.api.SpaceFamily;
import org.huberot.testkit.SpaceContract;
import org.huberot.testkit.Spaces;
import org.junit.jupiter.api.Nested;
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
matrix ~ distances ~ ,a,b\\na,0,\\nb,1,0 ~ row 2: the distance from 'a' to 'b' is missing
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
