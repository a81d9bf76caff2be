package org.huberot.experiments.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.huberot.experiments.config.Keys;

/**
 * Takes a run folder from fewer replicates to more. Tasks are numbered by their place in the study, so the stored ones get new numbers.
 *
 * <p>The renumbered journal is written beside the old one, and counts from the moment at which the provenance has the new number of
 * replicates. So a run that is killed on the way leaves the one study or the other.
 */
final class Growth {
    private Growth() {}

    /** Renumbers the tasks that a run of so many replicates stored, and has the provenance record the larger study. */
    static void from(int replicates, Study study, Provenance provenance, Path folder) throws IOException {
        int[] numbers = study.numbersOfSmaller(replicates);
        Path grown = pending(study, folder);
        try (Journal before = new Journal(folder.resolve(Journal.FILE), numbers.length)) {
            Files.deleteIfExists(grown);
            try (Journal after = new Journal(grown, study.size())) {
                for (int task : before.succeeded()) {
                    after.append(numbers[task], before.text(task));
                }
            }
            EarlierTasks.retire(folder, replicates);
            provenance.writeKeepingHistory(folder);
        }
        complete(study, folder);
    }

    /** Puts the renumbered journal in its place, if that is still to be done. */
    static void complete(Study study, Path folder) throws IOException {
        if (Files.exists(pending(study, folder))) {
            Files.move(pending(study, folder), folder.resolve(Journal.FILE), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static Path pending(Study study, Path folder) {
        return folder.resolve("tasks-for-" + study.config.root().require(Keys.REPLICATES) + "-replicates.log");
    }
}
