package org.huberot.io.source;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.huberot.api.InvalidInputException;

/** Formats that we recognise but do not read, each with a way to convert it. */
public final class KnownFormats {
    /** The formats that are read, for a message. */
    public static final String READABLE =
            "CSV, TSV, xlsx, Parquet, JSON records, .npy, .npz, IDX, PNG, JPEG, GIF, BMP or TIFF";

    /** The lines of {@code known-formats.txt}, whose head says what they mean. */
    private static final List<Known> KNOWN = load();

    private record Known(String where, String name, Pattern signature, String remedy) {}

    private KnownFormats() {}

    private static List<Known> load() {
        try (InputStream in = Objects.requireNonNull(KnownFormats.class.getResourceAsStream("known-formats.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" ~ ", -1))
                    .map(cells -> new Known(cells[0], cells[1], Pattern.compile(cells[2], Pattern.DOTALL), cells[3]))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses a file whose first bytes are those of a known format, or of no text. */
    static void refuse(String head, Source source) throws IOException {
        refuse("start", signature -> signature.matcher(head).lookingAt());
        if (Pattern.compile("(#[^\n]*\n|\\s)*+(v|o|g|mtllib) ").matcher(head).lookingAt()) {
            try (BufferedReader text =
                    new BufferedReader(new InputStreamReader(source.open(), StandardCharsets.ISO_8859_1))) {
                refuse("line", signature -> text.lines().anyMatch(signature.asMatchPredicate()));
            }
        }
        long controls =
                head.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1a)).count();
        // A binary STL mesh has no signature, but its length follows from its count of triangles.
        ByteBuffer bytes = StandardCharsets.ISO_8859_1.encode(head).order(ByteOrder.LITTLE_ENDIAN);
        if (controls > 0 && head.length() >= 84 && source.mostBytes() == 84 + 50L * bytes.getInt(80)) {
            refuse("solid\nfacet ", source);
        }
        boolean wide = head.matches("(?s)(\u00ff\u00fe|\u00fe\u00ff|\0\0\u00fe\u00ff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0]).*");
        if (!wide && 50 * controls > Math.max(50, head.length())) {
            throw new InvalidInputException("this is a binary file of an unknown format; use " + READABLE);
        }
    }

    static void refuseArchive(List<String> entries) {
        refuse("entry", signature -> entries.stream().anyMatch(signature.asMatchPredicate()));
    }

    private static void refuse(String where, Predicate<Pattern> matches) {
        for (Known known : KNOWN) {
            if (known.where().equals(where) && matches.test(known.signature())) {
                throw new InvalidInputException("this is " + known.name() + ", which is not read; " + known.remedy());
            }
        }
    }
}
