package org.huberot.io.source;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    private static final Pattern NUMBER = Pattern.compile("0*(\\d+)");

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
        warn.accept(folders.warning("did not look into %s", "subfolder"));
        return files;
    }

    /** Whether a folder is one table as Spark, Arrow and Dask write it: in parts, or in folders such as year=2020. */
    public static boolean isTable(Path folder) throws IOException {
        List<Path> data = data(folder);
        Predicate<Path> fits = path ->
                (Files.isDirectory(path) ? PARTITION : PART).matcher(name(path)).matches();
        return !data.isEmpty() && data.stream().allMatch(fits);
    }

    /** The files of such a table. */
    public static List<Path> parts(Path folder) throws IOException {
        List<Path> parts = new ArrayList<>();
        for (Path path : data(folder)) {
            parts.addAll(Files.isDirectory(path) ? parts(path) : List.of(path));
        }
        return parts;
    }

    /** Names that begin with an underscore are the writer's own. */
    private static List<Path> data(Path folder) throws IOException {
        return entries(folder).stream()
                .filter(path -> !name(path).startsWith("_"))
                .toList();
    }

    /** The keys and values in the names of the folders between a table and one of its parts. */
    public static Map<String, String> keys(Path table, Path part) {
        Map<String, String> keys = new LinkedHashMap<>();
        for (Path step : table.relativize(part.resolveSibling(""))) {
            Matcher key = PARTITION.matcher(step.toString());
            if (key.matches()) {
                String escaped =
                        key.group(2).replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
                String value = URLDecoder.decode(escaped, StandardCharsets.UTF_8);
                keys.put(key.group(1), value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : value);
            }
        }
        return keys;
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> listing = Files.list(folder)) {
            Map<String, Path> sorted = new TreeMap<>();
            listing.filter(path -> !isClutter(name(path))).forEach(path -> sorted.put(order(name(path)), path));
            return List.copyOf(sorted.values());
        }
    }

    static boolean isClutter(String name) {
        return CLUTTER.matcher(name).matches();
    }

    private static String name(Path path) {
        return path.getFileName().toString();
    }

    /** Text that sorts as the name should: each number is led by its length, and letter case comes last. */
    private static String order(String name) {
        Matcher numbers = NUMBER.matcher(name.toLowerCase(Locale.ROOT));
        return numbers.replaceAll(
                        number -> "0" + (char) (0x100 + number.group(1).length()) + "$1") + "\0" + name;
    }
}
