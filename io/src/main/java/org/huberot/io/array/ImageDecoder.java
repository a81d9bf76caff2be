package org.huberot.io.array;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.source.Source;

/** Decodes images to masses: stored brightness, without a gamma conversion, times opacity. */
final class ImageDecoder implements Closeable {
    /** Luma by ITU-R BT.601, as most imaging libraries turn colour to grey. */
    private static final double RED = 0.299;

    private static final double BLUE = 0.114;

    private final InputStream in;
    private final ImageInputStream stream;
    private final ImageReader reader;
    private final List<String> complaints = new ArrayList<>();

    ImageDecoder(Source source) throws IOException {
        in = source.open();
        stream = new MemoryCacheImageInputStream(in);
        Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
        if (!readers.hasNext()) {
            in.close();
            throw new IOException("not a PNG, JPEG, GIF, BMP or TIFF image");
        }
        reader = readers.next();
        reader.setInput(stream);
        reader.addIIOReadWarningListener((unused, warning) -> complaints.add(warning));
    }

    /** The pages of a TIFF file; one for the other formats. */
    int count() throws IOException {
        String format = reader.getFormatName().toLowerCase(Locale.ROOT);
        int count = format.startsWith("tif") || format.equals("gif") ? decoding(() -> reader.getNumImages(true)) : 1;
        if (format.equals("gif") && count > 1) {
            throw new InvalidInputException("this GIF is an animation; save its frames as separate images");
        }
        return count;
    }

    NumberArray read(int page, boolean invert) throws IOException {
        int[] shape = decoding(() -> new int[] {reader.getHeight(page), reader.getWidth(page)});
        int size = NumberArray.count(shape);
        BufferedImage image = decoding(() -> reader.read(page));
        // The JPEG decoder paints a missing part grey and only warns.
        for (String complaint : complaints) {
            if (complaint.matches("(?i).*(truncated|premature|corrupt).*")) {
                throw new IOException(complaint);
            }
        }
        ColorModel model = image.getColorModel();
        int space = model.getColorSpace().getType();
        if (space != ColorSpace.TYPE_RGB && space != ColorSpace.TYPE_GRAY) {
            throw new InvalidInputException("the image is neither grey nor RGB; convert it to one of those");
        }
        double[] masses = new double[size];
        Raster raster = image.getRaster();
        double[] samples = new double[Math.max(4, raster.getNumBands())];
        double[] opacities = new double[size];
        for (int cell = 0; cell < size; cell++) {
            raster.getPixel(cell % shape[1], cell / shape[1], samples);
            int colours = normalise(model, samples);
            masses[cell] = colours == 1
                    ? samples[0]
                    : samples[1] + RED * (samples[0] - samples[1]) + BLUE * (samples[2] - samples[1]);
            opacities[cell] = model.hasAlpha() ? samples[colours] : 1;
            masses[cell] /= model.isAlphaPremultiplied() && opacities[cell] > 0 ? opacities[cell] : 1;
        }
        double white = Math.max(1, Arrays.stream(masses).max().orElseThrow());
        Arrays.setAll(masses, cell -> (invert ? white - masses[cell] : masses[cell]) * opacities[cell]);
        return new NumberArray(shape, masses);
    }

    /** Scales the samples of a pixel to [0, 1], and returns how many are colours; opacity follows them. */
    private static int normalise(ColorModel model, double[] samples) {
        if (model instanceof IndexColorModel palette) {
            int entry = (int) samples[0];
            samples[0] = palette.getRed(entry) / 255.0;
            samples[1] = palette.getGreen(entry) / 255.0;
            samples[2] = palette.getBlue(entry) / 255.0;
            samples[3] = palette.getAlpha(entry) / 255.0;
            return 3;
        }
        if (model.getTransferType() != DataBuffer.TYPE_FLOAT && model.getTransferType() != DataBuffer.TYPE_DOUBLE) {
            for (int band = 0; band < model.getNumComponents(); band++) {
                samples[band] /= Math.scalb(1.0, model.getComponentSize(band)) - 1;
            }
        }
        return model.getNumColorComponents();
    }

    private interface Decoding<T> {
        T run() throws IOException;
    }

    /** The JDK's decoders throw unchecked exceptions of many kinds at damaged files. */
    private static <T> T decoding(Decoding<T> step) throws IOException {
        try {
            return step.run();
        } catch (RuntimeException e) {
            throw new IOException("the image cannot be decoded: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        reader.dispose();
        try (in) {
            stream.close();
        }
    }
}
