package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.huberot.report.Tabular.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesTest {
    @ParameterizedTest
    @CsvSource({
        "0.061437, 0.00054, 0.0614 (0.0005)",
        "3.9512, 0.162, 3.95 (0.16)",
        "4321.7, 612, 4300 (600)",
        "0.5, 0.096, 0.50 (0.10)",
        "-0.00003, 0.002, 0.0000 (0.0020)",
        "1.234e-7, 4.1e-9, 1.23e-7 (0.04e-7)",
        "4500.00001, 1e-12, 4500",
        "0.123456, NaN, 0.123",
        "0, 0, 0"
    })
    void meanEndsWhereItsErrorDoes(double mean, double error, String expected) {
        assertThat(Rounding.spell(mean, error)).isEqualTo(expected);
    }

    @Test
    void fileNamesTellSettingsApartWhateverCameBefore() {
        List<String> names = List.of(
                "tail=0",
                "tail=0.3",
                "tail=0.5",
                "tail=-5",
                "tail=5",
                "of 東京",
                "of 大阪",
                "x".repeat(70) + "a",
                "x".repeat(70) + "b");
        FileNames together = new FileNames();
        List<String> stems = names.stream().map(together::claim).toList();
        assertThat(stems)
                .startsWith("tail-0", "tail-0p3", "tail-0p5", "tail-m5", "tail-5")
                .doesNotHaveDuplicates()
                .allMatch(stem -> stem.matches("[-_a-z0-9]{1,70}"));
        assertThat(names.stream().map(name -> new FileNames().claim(name))).containsExactlyElementsOf(stems);
        assertThat(together.claim("Tail 0")).startsWith("tail-0_x");
    }

    private static String latex(String id, int rows) {
        return Latex.table(new Tabular(
                "t",
                "W₂²",
                List.of("id", "value"),
                Collections.nCopies(rows, List.of(Cell.text(id), new Cell("1.2e-7 (0.3e-7)", true, true)))));
    }

    @Test
    void latexSaysWhatItNeeds() {
        assertThat(latex("a_b", 1))
                .contains("a\\_b & $\\mathbf{1.2 \\times 10^{-7}}$ $\\mathbf{(0.3 \\times 10^{-7})}$", "W$_2$$^2$")
                .doesNotContain("fontenc", "XeLaTeX", "longtable");
        assertThat(latex("Łódź", 1))
                .contains("% Needs \\usepackage[T1]{fontenc}")
                .doesNotContain("XeLaTeX");
        assertThat(latex("東京", 1)).contains("% Needs XeLaTeX or LuaLaTeX", "that has 東 京");
        assertThat(latex("a".repeat(60), 1)).contains("booktabs,graphicx", "10^{-7}}$\\\\$\\mathbf{(0.3");
        assertThat(latex("a", 50)).startsWith("% Needs \\usepackage{booktabs,longtable}");
    }
}
