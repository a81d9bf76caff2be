package org.huberot.io.array;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NumberArrayTest {
    @Test
    void resizingSharesMassByArea() {
        assertThat(new NumberArray(new int[] {1, 3}, new double[] {2, 4, 8}).resize(new int[] {2, 2}).values)
                .containsExactly(2, 5, 2, 5);
    }
}
