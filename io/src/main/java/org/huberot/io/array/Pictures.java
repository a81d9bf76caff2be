package org.huberot.io.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.huberot.api.InvalidInputException;

/** The pages of an image file as masses: stored brightness, without a gamma conversion, times opacity. */
interface Pictures extends Closeable {
    /** A step of an image library. */
    interface Decoding<T> {
        T run() throws IOException;
    }

    /** The number of pages. */
    int count() throws IOException;

    NumberArray read(int page, boolean invert) throws IOException;

    /** Whether the file says that its pages are the slices of one volume. */
    default boolean isVolume() {
        return false;
    }

    /** How many of the cells read so far the file marks as having no data. They have no mass. */
    default long cellsWithoutData() {
        return 0;
    }

    /** Red, green and blue to grey by ITU-R BT.601, as most imaging libraries do it. */
    static double luma(double[] colour) {
        return colour[1] + 0.299 * (colour[0] - colour[1]) + 0.114 * (colour[2] - colour[1]);
    }

    /** The masses of brightnesses on which white is 1, or the greatest of them if that is more. */
    static NumberArray shaded(int[] shape, double[] brightness, double[] opacities, boolean invert) {
        double white = Math.max(1, Arrays.stream(brightness).max().orElseThrow());
        // A negative brightness stays as it is, to be refused.
        Arrays.setAll(
                brightness,
                cell -> (invert && brightness[cell] >= 0 ? white - brightness[cell] : brightness[cell])
                        * opacities[cell]);
        return new NumberArray(shape, brightness);
    }

    /** Decoders throw unchecked exceptions of many kinds at damaged files. */
    static <T> T decoding(Decoding<T> step) throws IOException {
        try {
            return step.run();
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IOException("the image cannot be decoded: " + e.getMessage(), e);
        }
    }
}
