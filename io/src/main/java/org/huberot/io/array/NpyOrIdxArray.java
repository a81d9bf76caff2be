package org.huberot.io.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.huberot.api.InvalidInputException;

/** An array in a stream, after its .npy or IDX header, read whole or one slice of the first axis at a time. */
final class NpyOrIdxArray {
    private static final int LONGEST_HEADER = 1 << 20;
    private static final int CHUNK = 1 << 13;
    private static final Pattern DESCR = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)(b1|[iu][1248]|f[248])");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL,\\s]{0,400})\\)");

    final int[] shape;

    private final InputStream in;
    private final ElementType element;
    private final boolean fortran;

    private NpyOrIdxArray(InputStream in, ElementType element, long[] sides, boolean fortran, long mostBytes) {
        double bytes = Arrays.stream(sides).asDoubleStream().reduce(element.bytes(), (a, b) -> a * b);
        if (sides.length == 0 || bytes == 0) {
            throw new InvalidInputException(
                    "the array has shape " + Arrays.toString(sides) + " and so holds no distribution");
        }
        if (bytes > mostBytes || Arrays.stream(sides).anyMatch(side -> side > Integer.MAX_VALUE)) {
            throw new InvalidInputException("the header promises an array of shape " + Arrays.toString(sides)
                    + ", more than the file holds; it is cut short or damaged, so copy it again");
        }
        this.in = in;
        this.element = element;
        this.fortran = fortran;
        shape = Arrays.stream(sides).mapToInt(Math::toIntExact).toArray();
    }

    /** NumPy's format, versions 1 to 3. */
    static NpyOrIdxArray npy(InputStream in, long mostBytes) throws IOException {
        ByteBuffer lead = bytes(in, 8);
        int version = lead.get(6);
        if (lead.get(1) != 'N' || version < 1 || version > 3) {
            throw new InvalidInputException("this is not a .npy file of version 1 to 3; save it again with numpy.save");
        }
        ByteBuffer size = bytes(in, version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
        int length = version == 1 ? Short.toUnsignedInt(size.getShort()) : size.getInt();
        if (length < 0 || length > LONGEST_HEADER) {
            throw damagedHeader();
        }
        String header = new String(bytes(in, length).array(), StandardCharsets.ISO_8859_1);
        String descr = Objects.requireNonNullElse(field(DESCR, header).group(1), "a record type");
        Matcher type = TYPE.matcher(descr);
        if (!type.matches()) {
            throw new InvalidInputException(
                    "the array holds " + (descr.contains("O") ? "Python objects" : "'" + descr + "'")
                            + ", not real numbers; save it with .astype(float)");
        }
        ElementType element = new ElementType(
                type.group(2).charAt(0),
                type.group(2).charAt(1) - '0',
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        long[] sides = Pattern.compile("\\d+")
                .matcher(field(SHAPE, header).group(1))
                .results()
                .mapToLong(side -> (long) Double.parseDouble(side.group()))
                .toArray();
        return new NpyOrIdxArray(
                in,
                element,
                sides,
                field(ORDER, header).group(1).equals("True"),
                mostBytes - length - 8 - size.capacity());
    }

    /** The format of the MNIST files. */
    static NpyOrIdxArray idx(InputStream in, long mostBytes) throws IOException {
        ByteBuffer lead = bytes(in, 4);
        String type =
                switch (lead.get(2)) {
                    case 0x08 -> "u1";
                    case 0x09 -> "i1";
                    case 0x0b -> "i2";
                    case 0x0c -> "i4";
                    case 0x0d -> "f4";
                    case 0x0e -> "f8";
                    default -> throw damagedHeader();
                };
        ByteBuffer counts = bytes(in, 4 * lead.get(3));
        long[] sides = new long[lead.get(3)];
        Arrays.setAll(sides, axis -> Integer.toUnsignedLong(counts.getInt(4 * axis)));
        return new NpyOrIdxArray(
                in,
                new ElementType(type.charAt(0), type.charAt(1) - '0', ByteOrder.BIG_ENDIAN),
                sides,
                false,
                mostBytes - 4 - counts.capacity());
    }

    /** The brightest value that the type can hold if it is one of the types of pixels, else zero. */
    double white() {
        return element.kind() == 'u' && element.bytes() <= 2 ? (1 << (8 * element.bytes())) - 1 : 0;
    }

    NumberArray whole() throws IOException {
        NumberArray cells = read(shape);
        finish();
        if (!fortran) {
            return cells;
        }
        double[] rowMajor = new double[cells.values.length];
        for (int cell = 0; cell < rowMajor.length; cell++) {
            int stored = 0;
            for (int axis = shape.length - 1, rest = cell; axis >= 0; rest /= shape[axis--]) {
                stored = stored * shape[axis] + rest % shape[axis];
            }
            rowMajor[cell] = cells.values[stored];
        }
        return new NumberArray(shape, rowMajor);
    }

    int[] sliceShape() {
        return Arrays.copyOfRange(shape, 1, shape.length);
    }

    /** Passes on the slices at these ascending positions. The others are skipped, not held. */
    void slices(int[] positions, BiConsumer<Integer, NumberArray> visitor) throws IOException {
        int size = NumberArray.count(sliceShape());
        if (fortran) {
            double[] all = whole().values;
            Arrays.stream(positions)
                    .forEach(at -> visitor.accept(
                            at, new NumberArray(sliceShape(), Arrays.copyOfRange(all, at * size, (at + 1) * size))));
            return;
        }
        long next = 0;
        for (int at : positions) {
            in.skipNBytes((at - next) * size * element.bytes());
            visitor.accept(at, read(sliceShape()));
            next = at + 1L;
        }
        in.skipNBytes((shape[0] - next) * size * element.bytes());
        finish();
    }

    /** Reading to the end also makes a compressed stream check its checksum. */
    private void finish() throws IOException {
        if (in.readNBytes(1).length > 0) {
            throw new InvalidInputException("the file holds more data than its header's shape " + Arrays.toString(shape)
                    + "; save one array to a file");
        }
    }

    private NumberArray read(int[] sides) throws IOException {
        double[] values = new double[NumberArray.count(sides)];
        for (int cell = 0; cell < values.length; ) {
            ByteBuffer chunk = bytes(in, Math.min(CHUNK, values.length - cell) * element.bytes())
                    .order(element.order());
            while (chunk.hasRemaining()) {
                values[cell++] = element.read(chunk);
            }
        }
        return new NumberArray(sides, values);
    }

    private static ByteBuffer bytes(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes);
    }

    private static Matcher field(Pattern pattern, String header) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw damagedHeader();
        }
        return matcher;
    }

    private static InvalidInputException damagedHeader() {
        return new InvalidInputException("the header of the array is damaged; save or download the file again");
    }
}
