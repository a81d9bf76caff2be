package org.huberot.io.source;

import java.util.List;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** Reading options that mean nothing for the file at hand. */
public final class IdleOptions {
    private IdleOptions() {}

    /** Refuses options that would be silently ignored. Stating a default asks for nothing. */
    public static void forbid(Settings options, List<Parameter<?>> useless, String what) {
        for (Parameter<?> option : useless) {
            if (options.changes(option)) {
                throw new InvalidInputException(complaint(option, what));
            }
        }
    }

    public static String complaint(Parameter<?> option, String what) {
        return "`--" + option.name() + "` does not apply to " + what + "; leave it out";
    }
}
