package org.huberot.io.array;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.source.Source;

/** Decodes PNG, JPEG, GIF and BMP. */
final class ImageDecoder implements Pictures {
    private final Source source;
    private final InputStream in;
    private final ImageInputStream stream;
    private final ImageReader reader;
    private final List<String> complaints = new ArrayList<>();

    ImageDecoder(Source source) throws IOException {
        this.source = source;
        in = source.open();
        stream = new MemoryCacheImageInputStream(in);
        Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
        if (!readers.hasNext()) {
            in.close();
            throw new IOException("not a PNG, JPEG, GIF or BMP image");
        }
        reader = readers.next();
        reader.setInput(stream);
        reader.addIIOReadWarningListener((unused, warning) -> complaints.add(warning));
    }

    @Override
    public int count() throws IOException {
        String format = reader.getFormatName().toUpperCase(Locale.ROOT);
        if ((format.equals("GIF") && Pictures.decoding(() -> reader.getNumImages(true)) > 1)
                || (format.equals("PNG") && isAnimatedPng())) {
            throw new InvalidInputException("this " + format + " is an animation; save its frames as separate images");
        }
        return 1;
    }

    /** An animation announces its frames in a chunk before the first image, which the JDK's decoder passes over. */
    private boolean isAnimatedPng() throws IOException {
        try (DataInputStream png = new DataInputStream(source.open())) {
            png.skipNBytes(8);
            while (true) {
                long length = Integer.toUnsignedLong(png.readInt());
                String type = new String(png.readNBytes(4), StandardCharsets.ISO_8859_1);
                if (type.equals("acTL") || type.equals("IDAT")) {
                    return type.equals("acTL") && png.readInt() > 1;
                }
                png.skipNBytes(length + 4);
            }
        }
    }

    @Override
    public NumberArray read(int page, boolean invert) throws IOException {
        int[] shape = Pictures.decoding(() -> new int[] {reader.getHeight(page), reader.getWidth(page)});
        NumberArray.count(shape);
        BufferedImage image = Pictures.decoding(() -> reader.read(page));
        // The JPEG decoder paints a missing part grey and only warns.
        for (String complaint : complaints) {
            if (complaint.matches("(?i).*(truncated|premature|corrupt).*")) {
                throw new IOException(complaint);
            }
        }
        return masses(image, invert);
    }

    static NumberArray masses(BufferedImage image, boolean invert) {
        int[] shape = {image.getHeight(), image.getWidth()};
        int size = shape[0] * shape[1];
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
            masses[cell] = colours == 1 ? samples[0] : Pictures.luma(samples);
            opacities[cell] = model.hasAlpha() ? samples[colours] : 1;
            masses[cell] /= model.isAlphaPremultiplied() && opacities[cell] > 0 ? opacities[cell] : 1;
        }
        return Pictures.shaded(shape, masses, opacities, invert);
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

    @Override
    public void close() throws IOException {
        reader.dispose();
        try (in) {
            stream.close();
        }
    }
}
