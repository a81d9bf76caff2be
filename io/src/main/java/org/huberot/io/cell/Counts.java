package org.huberot.io.cell;

import java.util.List;
import java.util.Locale;

/** The names that people give to a column of counts or shares. */
public final class Counts {
    /** Counts come before shares, which are usually rounded. */
    private static final List<String> NAMES =
            List.of(("mass count counts n freq frequency pop population number persons people households cases"
                            + " obs_value share proportion percent percentage pct prob probability")
                    .split(" "));

    private Counts() {}

    /** The place of a name among these; negative if it is none of them. */
    public static int rank(String name) {
        return NAMES.indexOf(name.toLowerCase(Locale.ROOT));
    }
}
