package org.huberot.io.source;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;

/** Lists the data files of a folder in natural order, so that 2.png comes before 10.png. */
public final class Folders {
    private static final Pattern CLUTTER = Pattern.compile(
            "(?i)\\..*|~\\$.*|.*~|thumbs\\.db|desktop\\.ini|__macosx|icon\r|(readme|licen[cs]e)(\\.\\w+)?");
    private static final Pattern TOKEN = Pattern.compile("\\d+|\\D");

    private Folders() {}

    public static List<Path> files(Path folder, Collected collected) throws IOException {
        Tally folders = new Tally();
        List<Path> files = new ArrayList<>();
        try (Stream<Path> listing = Files.list(folder)) {
            for (Path path : listing.sorted(Comparator.comparing(Folders::name, Folders::compare))
                    .toList()) {
                if (isClutter(name(path))) {
                    continue;
                }
                if (Files.isDirectory(path)) {
                    folders.add(path::toString);
                } else {
                    files.add(path);
                }
            }
        }
        if (files.isEmpty()) {
            throw new InvalidInputException("the folder holds no data files; subfolders are not searched");
        }
        folders.warning("did not look into %s", "subfolder").ifPresent(collected::warn);
        return files;
    }

    static boolean isClutter(String name) {
        return CLUTTER.matcher(name).matches();
    }

    private static String name(Path path) {
        return path.getFileName().toString();
    }

    private static int compare(String first, String second) {
        Matcher left = TOKEN.matcher(first);
        Matcher right = TOKEN.matcher(second);
        while (true) {
            boolean moreLeft = left.find();
            boolean moreRight = right.find();
            if (!moreLeft || !moreRight) {
                return moreLeft == moreRight ? first.compareTo(second) : Boolean.compare(moreLeft, moreRight);
            }
            int order = left.group().matches("\\d+") && right.group().matches("\\d+")
                    ? new BigInteger(left.group()).compareTo(new BigInteger(right.group()))
                    : left.group().compareToIgnoreCase(right.group());
            if (order != 0) {
                return order;
            }
        }
    }
}
