package org.huberot.io.array;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Source;

/** Decodes TIFF and BigTIFF. The samples of grey and RGB pages are taken as stored, in the number format that the page declares. */
final class TiffDecoder implements Pictures {

    private static final int WHITE_IS_ZERO = 0;
    private static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int PALETTE = 3;
    private static final int LUMA_AND_CHROMA = 6;
    private static final int SIGNED = 2;
    private static final int FLOATING = 3;
    private static final int PREMULTIPLIED_ALPHA = 1;
    private static final int ALPHA = 2;
    private static final int TAG_IMAGE_DEPTH = 32_997;
    private static final int TAG_GDAL_NO_DATA = 42_113;
    private static final int LAST_KNOWN_COMPRESSION = 32_946;
    /** The bits of NewSubfileType that mark a preview and a mask. */
    private static final int NOT_A_PAGE = 0b101;

    private final ImageInputStream stream;
    private final ImageReader reader;
    private final CompoundDirectory directories;
    private final int[] pages;
    private final TiffStack stack;
    private long withoutData;

    TiffDecoder(Source source) throws IOException {
        stream = new FileImageInputStream(source.file().toFile());
        try {
            directories = Pictures.decoding(() -> (CompoundDirectory) new TIFFReader().read(stream));
            pages = IntStream.range(0, directories.directoryCount())
                    .filter(page -> (tag(page, TIFF.TAG_SUBFILE_TYPE, 0) & NOT_A_PAGE) == 0)
                    .toArray();
            if (pages.length == 0) {
                throw new IOException("the TIFF has no full-sized image");
            }
            Entry description = directories.getDirectory(0).getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
            stack = TiffStack.of(description == null ? "" : description.getValueAsString(), pages.length);
            stack.requireOneAxis();
            stream.seek(0);
            reader = new TIFFImageReaderSpi().createReaderInstance();
            reader.setInput(stream);
        } catch (IOException | RuntimeException e) {
            stream.close();
            throw e;
        }
    }

    @Override
    public int count() {
        return pages.length;
    }

    @Override
    public boolean isVolume() {
        return stack.slices() > 1;
    }

    @Override
    public long cellsWithoutData() {
        return withoutData;
    }

    /** The test for the brightness that GDAL's tag sets aside for cells without data. */
    private DoublePredicate noData(DoubleUnaryOperator meaning) {
        Entry entry = directories.getDirectory(0).getEntryById(TAG_GDAL_NO_DATA);
        if (entry == null) {
            return sample -> false;
        }
        double mark =
                meaning.applyAsDouble(Numbers.either(entry.getValueAsString().strip()));
        return sample -> sample == mark || sample == (float) mark || (Double.isNaN(mark) && Double.isNaN(sample));
    }

    /** The first value of a tag. */
    private int tag(int page, int id, int fallback) {
        Entry entry = directories.getDirectory(page).getEntryById(id);
        Object value = entry == null ? null : entry.getValue();
        Object first =
                value != null && value.getClass().isArray() && Array.getLength(value) > 0 ? Array.get(value, 0) : value;
        return first instanceof Number number ? number.intValue() : fallback;
    }

    @Override
    public NumberArray read(int position, boolean invert) throws IOException {
        int page = pages[position];
        int[] shape = {tag(page, TIFF.TAG_IMAGE_HEIGHT, 0), tag(page, TIFF.TAG_IMAGE_WIDTH, 0)};
        int size = NumberArray.count(shape);
        int colouring = tag(page, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, BLACK_IS_ZERO);
        int colours = colouring == RGB || colouring == LUMA_AND_CHROMA ? 3 : 1;
        int extra = tag(page, TIFF.TAG_EXTRA_SAMPLES, 0);
        boolean translucent = extra == ALPHA || extra == PREMULTIPLIED_ALPHA;
        requireBrightness(page, colouring, colours + (translucent ? 1 : 0));
        if (colouring == PALETTE || colouring == LUMA_AND_CHROMA) {
            return ImageDecoder.masses(Pictures.decoding(() -> reader.read(page)), invert);
        }
        Raster raster = Pictures.decoding(() -> reader.readRaster(page, null));
        DoubleUnaryOperator meaning =
                meaning(tag(page, TIFF.TAG_SAMPLE_FORMAT, 1), tag(page, TIFF.TAG_BITS_PER_SAMPLE, 1));
        DoublePredicate noData = noData(meaning);
        double[] brightness = new double[size];
        double[] opacities = new double[size];
        double[] samples = new double[Math.max(4, raster.getNumBands())];
        for (int cell = 0; cell < size; cell++) {
            raster.getPixel(cell % shape[1], cell / shape[1], samples);
            Arrays.setAll(samples, band -> meaning.applyAsDouble(samples[band]));
            if (noData.test(samples[0]) && (colours == 1 || (noData.test(samples[1]) && noData.test(samples[2])))) {
                withoutData++;
                continue;
            }
            opacities[cell] = translucent ? samples[colours] : 1;
            double grey = colours == 3
                    ? Math.min(0, Math.min(samples[0], Math.min(samples[1], samples[2]))) < 0
                            ? -1
                            : Pictures.luma(samples)
                    : samples[0];
            brightness[cell] = grey / (extra == PREMULTIPLIED_ALPHA && opacities[cell] > 0 ? opacities[cell] : 1);
        }
        return Pictures.shaded(shape, brightness, opacities, invert != (colouring == WHITE_IS_ZERO));
    }

    private void requireBrightness(int page, int colouring, int understood) {
        if (colouring > PALETTE && colouring != LUMA_AND_CHROMA) {
            throw new InvalidInputException("the image is neither grey nor RGB; convert it to one of those");
        }
        int channels = tag(page, TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        if (channels > understood) {
            throw new InvalidInputException("the image has " + channels
                    + " channels, not all of which are colour or opacity; split the channels and give one of them");
        }
        int format = tag(page, TIFF.TAG_SAMPLE_FORMAT, 1);
        if (format > 4
                || (format != FLOATING && tag(page, TIFF.TAG_BITS_PER_SAMPLE, 1) > 32)
                || tag(page, TAG_IMAGE_DEPTH, 1) > 1) {
            throw new InvalidInputException(
                    "the image has complex numbers, 64-bit integers or a volume in one page; save it as .npy");
        }
        if (tag(page, TIFF.TAG_COMPRESSION, 1) > LAST_KNOWN_COMPRESSION) {
            throw new InvalidInputException(
                    "this TIFF has a compression such as LZMA or Zstandard, which is not read; save it with LZW, Deflate or none");
        }
    }

    /** From a sample as the raster gives it to a brightness on which white is 1. */
    private static DoubleUnaryOperator meaning(int format, int bits) {
        if (format == FLOATING) {
            return DoubleUnaryOperator.identity();
        }
        double range = Math.scalb(1.0, bits);
        return sample -> {
            double unsigned = sample < 0 ? sample + range : sample;
            return format != SIGNED
                    ? unsigned / (range - 1)
                    : unsigned >= range / 2 ? unsigned - range : unsigned / (range / 2 - 1);
        };
    }

    @Override
    public void close() throws IOException {
        reader.dispose();
        stream.close();
    }
}
