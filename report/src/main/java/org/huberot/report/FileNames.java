package org.huberot.report;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Stems of file names that are safe everywhere and still tell their subjects apart. */
final class FileNames {
    private static final int LONGEST = 60;

    private final Set<String> taken = new HashSet<>();

    /**
     * A decimal point becomes p and a minus sign m, so that 0.5, −5 and 0-5 differ. A name that had to lose letters, or whose stem
     * is taken, ends in an underscore and a code, which cannot be mistaken for a part of a number.
     */
    String claim(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String stem = lower.replaceAll("(?<=\\d)\\.(?=\\d)", "p")
                .replaceAll("(?<=[= ])-(?=\\d)", "m")
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        boolean lossy = stem.length() > LONGEST || lower.chars().anyMatch(letter -> letter > 127);
        String kept = stem.substring(0, Math.min(LONGEST, stem.length()));
        String candidate = lossy ? "" : stem;
        for (int attempt = 0; candidate.isEmpty() || !taken.add(candidate); attempt++) {
            candidate = kept + "_x" + Integer.toString((name.hashCode() & 0xffffff) + attempt, Character.MAX_RADIX);
        }
        return candidate;
    }
}
