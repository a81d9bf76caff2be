package org.huberot.io.rows;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Source;

/** Finds the character encoding of a text file and opens it. */
final class Encodings {
    static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final int REPLACEMENT = 0xfffd;

    private Encodings() {}

    /** As an option says; else by byte-order mark or zero bytes; else UTF-8 if the whole file is valid in it; else Windows-1252. */
    static Charset of(Source source, Settings options) throws IOException {
        if (options.has(ReadOptions.ENCODING.name())) {
            return Charset.forName(options.get(ReadOptions.ENCODING));
        }
        String head = source.head();
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\u00ff\u00fe") || head.matches("(?s)[^\0]\0[^\0]\0.*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.startsWith("\u00fe\u00ff") || head.matches("(?s)\0[^\0]\0[^\0].*")) {
            return StandardCharsets.UTF_16BE;
        }
        try (Reader reader = open(source, StandardCharsets.UTF_8)) {
            reader.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            requireNoMixture(source);
            return WINDOWS;
        }
    }

    /** Read as Windows-1252, a file that is partly UTF-8 would spell one id in two ways. */
    private static void requireNoMixture(Source source) throws IOException {
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(source.open(), StandardCharsets.UTF_8))) {
            long firstBad = 0;
            boolean valid = false;
            long row = 0;
            for (String line; (line = reader.readLine()) != null; ) {
                row++;
                firstBad = firstBad == 0 && line.indexOf(REPLACEMENT) >= 0 ? row : firstBad;
                valid = valid || line.chars().anyMatch(c -> c > 127 && c != REPLACEMENT);
                if (valid && firstBad > 0) {
                    throw new InvalidInputException("row " + firstBad
                            + " is not valid UTF-8 although other text is; correct it, or give `--encoding`");
                }
            }
        }
    }

    /** A reader past any byte-order mark, which fails on bytes that the encoding does not have. */
    static BufferedReader open(Source source, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(source.open(), charset.newDecoder()), 1 << 16);
        try {
            reader.mark(1);
            if (reader.read() != 0xfeff) {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            reader.close();
            throw e;
        }
    }
}
