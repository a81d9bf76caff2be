package org.huberot.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Java ignores a compile command for a method that has moved, and the solver just gets slower. */
class JvmOptionsTest {
    static List<String> patterns() throws IOException {
        return Files.readAllLines(Path.of("../bin/jvm.options")).stream()
                .filter(line -> line.startsWith("-XX:CompileCommand=") && line.contains(","))
                .map(line -> line.split(",", -1)[1])
                .toList();
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void everyCompileCommandNamesAMethodThatExists(String pattern) throws ClassNotFoundException {
        String[] parts = pattern.split("::", -1);
        assertThat(Class.forName(parts[0], false, JvmOptionsTest.class.getClassLoader())
                        .getDeclaredMethods())
                .extracting(Method::getName)
                .anyMatch(name -> parts[1].equals("*") || parts[1].equals(name));
    }
}
