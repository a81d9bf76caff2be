package org.huberot.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes NumPy's .npy format, version 1, as little-endian doubles in row-major order. */
public final class NpyWriter {
    private static final int ALIGNMENT = 64;

    private NpyWriter() {}

    public static void write(int[] shape, double[] numbers, OutputStream out) throws IOException {
        String dictionary = "{'descr': '<f8', 'fortran_order': False, 'shape': ("
                + Arrays.stream(shape).mapToObj(side -> side + ", ").collect(Collectors.joining()) + "), }";
        String header = dictionary + " ".repeat(Math.floorMod(-(10 + dictionary.length() + 1), ALIGNMENT)) + "\n";
        out.write(("\u0093NUMPY\1\0" + (char) (header.length() & 0xff) + (char) (header.length() >> 8) + header)
                .getBytes(StandardCharsets.ISO_8859_1));
        ByteBuffer cell = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (double number : numbers) {
            out.write(cell.putDouble(0, number).array());
        }
    }
}
