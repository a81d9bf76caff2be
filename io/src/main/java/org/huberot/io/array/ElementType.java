package org.huberot.io.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.huberot.io.source.HalfFloat;

/**
 * The type of the numbers in a binary array.
 *
 * @param kind NumPy's letter: b for booleans, i and u for integers, f for floats
 */
record ElementType(char kind, int bytes, ByteOrder order) {
    double read(ByteBuffer buffer) {
        if (kind == 'f') {
            return bytes == 8
                    ? buffer.getDouble()
                    : bytes == 4 ? buffer.getFloat() : HalfFloat.value(buffer.getShort());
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
}
