package org.huberot.experiments;

import java.util.Objects;

/** The version of this program. */
public final class Version {
    /** Raised by every change that alters what a task of a study gives, so that a resumed run does not mix the two. */
    public static final int RESULTS = 7;

    private Version() {}

    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
