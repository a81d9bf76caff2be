package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** Writes small files into a folder and reads them back. */
final class Samples {
    private final Path folder;

    Samples(Path folder) {
        this.folder = folder;
    }

    static Settings options(String... pairs) {
        Settings options = Settings.NONE;
        for (int i = 0; i < pairs.length; i += 2) {
            options = options.with(pairs[i], pairs[i + 1]);
        }
        return options;
    }

    Path write(String name, byte[] content) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path write(String name, String text) {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Reading read(byte[] content, String... options) {
        return SampleReader.read(List.of(write("data.bin", content)), options(options));
    }

    Reading read(String text, String... options) {
        return SampleReader.read(List.of(write("data.csv", text)), options(options));
    }

    /** Each distribution as id, then atoms as position:mass with masses in hundredths. */
    static String spell(Reading reading) {
        Sample sample = reading.sample();
        return IntStream.range(0, sample.size())
                .mapToObj(i -> sample.ids().get(i) + " "
                        + Arrays.stream(sample.measure(i).support())
                                .mapToObj(atom -> Arrays.stream(
                                                        sample.measure(i).points()[atom])
                                                .mapToObj(x -> BigDecimal.valueOf(x)
                                                        .stripTrailingZeros()
                                                        .toPlainString())
                                                .collect(Collectors.joining("/"))
                                        + ":"
                                        + Math.round(100 * sample.measure(i).mass(atom)))
                                .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" | "));
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** A .npy file laid out as NumPy's format description says, with the values in storage order. */
    static byte[] npy(int version, String descr, boolean fortran, String shape, double... values) {
        byte[] header = ("{'descr': '" + descr + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
                        + shape + ", }\n")
                .getBytes(StandardCharsets.UTF_8);
        ByteBuffer out =
                ByteBuffer.allocate(12 + header.length + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) 0x93)
                .put("NUMPY".getBytes(StandardCharsets.UTF_8))
                .put((byte) version)
                .put((byte) 0)
                .putShort((short) header.length);
        out.put(new byte[version == 1 ? 0 : 2])
                .put(header)
                .order(descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            int bits = Float.floatToIntBits((float) value);
            switch (descr.substring(1)) {
                case "f8" -> out.putDouble(value);
                case "f4" -> out.putFloat((float) value);
                case "f2" -> out.putShort((short) (value == 0 ? 0 : (bits - (112 << 23)) >> 13));
                case "i8", "u8" -> out.putLong((long) value);
                case "i4", "u4" -> out.putInt((int) (long) value);
                case "i2", "u2" -> out.putShort((short) value);
                default -> out.put((byte) value);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] idx(int count, int rows, int columns, byte... pixels) {
        return ByteBuffer.allocate(16 + pixels.length)
                .putInt(0x0803)
                .putInt(count)
                .putInt(rows)
                .putInt(columns)
                .put(pixels)
                .array();
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static byte[] image(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertThat(ImageIO.write(image, format, bytes)).isTrue();
        return bytes.toByteArray();
    }

    /** A little-endian TIFF whose pages are one row of two 8-bit samples. */
    static byte[] tiff(int photometric, String description, int... subfileTypes) {
        byte[] text = (description + "    \0").getBytes(StandardCharsets.US_ASCII);
        ByteBuffer out = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        out.put(new byte[] {'I', 'I', 42, 0})
                .putInt(10 + text.length)
                .put(new byte[] {51, (byte) 204})
                .put(text);
        for (int page = 0; page < subfileTypes.length; page++) {
            int[][] tags = {
                {254, subfileTypes[page]},
                {256, 2},
                {257, 1},
                {258, 8},
                {259, 1},
                {262, photometric},
                {270, 10},
                {273, 8},
                {277, 1},
                {278, 1},
                {279, 2}
            };
            out.putShort((short) tags.length);
            for (int[] tag : tags) {
                out.putShort((short) tag[0])
                        .putShort((short) (tag[0] == 270 ? 2 : 4))
                        .putInt(tag[0] == 270 ? text.length : 1)
                        .putInt(tag[1]);
            }
            out.putInt(page + 1 < subfileTypes.length ? out.position() + 4 : 0);
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
