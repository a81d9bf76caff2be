package org.huberot.io.source;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;

/** Lists the data files of a folder in natural order, so that 2.png comes before 10.png. */
public final class Folders {
    private static final Pattern CLUTTER = Pattern.compile(
            "(?i)\\..*|~\\$.*|.*~|thumbs\\.db|desktop\\.ini|__macosx|icon\r|(readme|licen[cs]e)(\\.\\w+)?");
    private static final Pattern PART = Pattern.compile("part-\\d{5}.*|part[-.]\\d+\\.parquet");
    private static final Pattern PARTITION = Pattern.compile("([^=]+)=(.*)");
    private static final Pattern TOKEN = Pattern.compile("\\d+|\\D");

    private Folders() {}

    /** The files of a folder, and those of its subfolders that are tables. */
    public static List<Path> files(Path folder, Consumer<String> warn) throws IOException {
        Tally folders = new Tally();
        List<Path> files = new ArrayList<>();
        for (Path path : entries(folder)) {
            if (Files.isDirectory(path) && !isTable(path)) {
                folders.add(path::toString);
            } else if (!name(path).equals("_SUCCESS")) {
                files.add(path);
            }
        }
        if (files.isEmpty()) {
            throw new InvalidInputException("the folder holds no data files; subfolders are not searched");
        }
        folders.warning("did not look into %s", "subfolder").ifPresent(warn);
        return files;
    }

    /** Whether a folder is one table as Spark, Arrow and Dask write it: in parts, or in folders such as year=2020. */
    public static boolean isTable(Path folder) throws IOException {
        List<Path> data = entries(folder).stream()
                .filter(path -> !name(path).startsWith("_"))
                .toList();
        return !data.isEmpty()
                && data.stream()
                        .allMatch(path -> (Files.isDirectory(path) ? PARTITION : PART)
                                .matcher(name(path))
                                .matches());
    }

    /** The files of such a table. Names that begin with an underscore are the writer's own. */
    public static List<Path> parts(Path folder) throws IOException {
        List<Path> parts = new ArrayList<>();
        for (Path path : entries(folder)) {
            parts.addAll(
                    name(path).startsWith("_") ? List.of() : Files.isDirectory(path) ? parts(path) : List.of(path));
        }
        return parts;
    }

    /** The keys and values in the names of the folders between a table and one of its parts. */
    public static Map<String, String> keys(Path table, Path part) {
        Map<String, String> keys = new LinkedHashMap<>();
        for (Path step : table.relativize(part.resolveSibling(""))) {
            Matcher key = PARTITION.matcher(step.toString());
            if (key.matches()) {
                String value = URLDecoder.decode(
                        key.group(2).replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"),
                        StandardCharsets.UTF_8);
                keys.put(key.group(1), value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : value);
            }
        }
        return keys;
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.filter(path -> !isClutter(name(path)))
                    .sorted(Comparator.comparing(Folders::name, Folders::compare))
                    .toList();
        }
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
