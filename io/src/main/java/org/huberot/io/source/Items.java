package org.huberot.io.source;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The items of an option that takes a list. An item in double quotes is literal, and a doubled quote in it stands for one. */
public final class Items {
    private static final Pattern QUOTED = Pattern.compile("(?<=^|[,=<>])\"((?:[^\"]|\"\")*+)\"(?=$|[,=!<>])");
    private static final String SIGNS = ",=!<>";
    /** Unicode's noncharacters begin here. No text holds them, so they can stand in for the signs. */
    private static final char HIDDEN = 0xfdd0;

    private Items() {}

    /** The text without its quotes, and with the signs between them hidden until {@link #unmask}. */
    public static String mask(String text) {
        return QUOTED.matcher(text).replaceAll(quoted -> {
            String inner = quoted.group(1).replace("\"\"", "\"");
            for (int k = 0; k < SIGNS.length(); k++) {
                inner = inner.replace(SIGNS.charAt(k), (char) (HIDDEN + k));
            }
            return Matcher.quoteReplacement(inner);
        });
    }

    public static String unmask(String masked) {
        String text = masked;
        for (int k = 0; k < SIGNS.length(); k++) {
            text = text.replace((char) (HIDDEN + k), SIGNS.charAt(k));
        }
        return text;
    }

    public static List<String> split(String text) {
        return Arrays.stream(mask(text).split(",", -1)).map(Items::unmask).toList();
    }

    /** The text that {@link #split} takes apart into these items. */
    public static String join(List<String> items) {
        return items.stream()
                .map(item ->
                        item.contains(",") || item.startsWith("\"") ? '"' + item.replace("\"", "\"\"") + '"' : item)
                .collect(Collectors.joining(","));
    }
}
