package org.huberot.io.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The type of the numbers in a binary array.
 *
 * @param kind NumPy's letter: b for booleans, i and u for integers, f for floats
 */
record ElementType(char kind, int bytes, ByteOrder order) {
    double read(ByteBuffer buffer) {
        if (kind == 'f') {
            return bytes == 8 ? buffer.getDouble() : bytes == 4 ? buffer.getFloat() : half(buffer.getShort());
        }
        long value =
                switch (bytes) {
                    case 1 -> buffer.get();
                    case 2 -> buffer.getShort();
                    case 4 -> buffer.getInt();
                    default -> buffer.getLong();
                };
        if (kind == 'b') {
            return value == 0 ? 0 : 1;
        }
        return kind == 'u' && value < 0 ? (double) value + Math.scalb(1.0, 8 * bytes) : (double) value;
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1f;
        int fraction = bits & 0x3ff;
        double magnitude = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return bits < 0 ? -magnitude : magnitude;
    }
}
