package org.huberot.experiments.design;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;

/** SHA-256 of text and files, and seeds made from it. */
public final class Hashes {
    private Hashes() {}

    /** A generator that depends on a task's identity and a purpose, never on the order in which tasks run. */
    public static Random random(int seed, String group, int replicate, String purpose) {
        return new Random(
                HexFormat.fromHexDigitsToLong(of(seed + "\n" + replicate + "\n" + purpose + "\n" + group), 0, 16));
    }

    public static String of(String text) {
        return HexFormat.of().formatHex(digest().digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** The hash of a file; of a folder, the hash of the names and hashes of the files in it. */
    public static String of(Path path) {
        try {
            if (Files.isDirectory(path)) {
                try (Stream<Path> files = Files.walk(path)) {
                    return of(files.filter(file -> Files.isRegularFile(file)
                                    && !file.getFileName().toString().startsWith("."))
                            .sorted()
                            .map(file -> path.relativize(file) + " " + of(file))
                            .collect(Collectors.joining("\n")));
                }
            }
            try (DigestInputStream in = new DigestInputStream(Files.newInputStream(path), digest())) {
                in.transferTo(OutputStream.nullOutputStream());
                return HexFormat.of().formatHex(in.getMessageDigest().digest());
            }
        } catch (IOException e) {
            throw new InvalidInputException(path + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
