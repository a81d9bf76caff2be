package org.huberot.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;

/** Takes a report out of a run folder whose results are written without one. */
final class EarlierReport {
    private EarlierReport() {}

    /**
     * Deletes a page and the files that its captions name. Whatever else the user keeps beside them stays.
     *
     * @return whether there was a page
     * @throws InvalidInputException if a file cannot be deleted
     */
    static boolean remove(Path page, Path folder) {
        if (!Files.exists(page)) {
            return false;
        }
        try {
            String html = new String(Files.readAllBytes(page), StandardCharsets.UTF_8);
            Files.delete(page);
            removeNamed(html, folder.resolve("figures"), "svg,pdf,png,csv");
            removeNamed(html, folder.resolve("tables"), "tex");
            return true;
        } catch (IOException e) {
            throw new InvalidInputException(
                    "the results are written, but the earlier report in " + folder + " cannot be removed: "
                            + e.getMessage() + (e instanceof AccessDeniedException ? ": permission denied" : "")
                            + "; do not rely on it",
                    e);
        }
    }

    private static void removeNamed(String html, Path folder, String endings) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        // The frames of a path are named together, as path-*.
        String stems = Pattern.compile("<code>" + folder.getFileName() + "/([\\w*-]+)")
                .matcher(html)
                .results()
                .map(named -> named.group(1).replace("*", "[0-9]*"))
                .collect(Collectors.joining(","));
        PathMatcher named = folder.getFileSystem().getPathMatcher("glob:{" + stems + "}.{" + endings + "}");
        List<Path> files;
        try (Stream<Path> all = Files.list(folder)) {
            files = all.toList();
        }
        List<Path> drawn =
                files.stream().filter(file -> named.matches(file.getFileName())).toList();
        for (Path file : drawn) {
            Files.delete(file);
        }
        if (drawn.size() == files.size()) {
            Files.delete(folder);
        }
    }
}
