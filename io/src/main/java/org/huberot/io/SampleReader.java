package org.huberot.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FileFaults;
import org.huberot.io.source.Folders;
import org.huberot.io.source.FormatReader;
import org.huberot.io.source.FromFile;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Selection;
import org.huberot.io.source.SideTable;
import org.huberot.io.source.Source;

/**
 * Reads distributions from tables, arrays and images. Formats are told from the content, not the file name.
 *
 * <pre>{@code
 * Reading reading = SampleReader.read(List.of(path), Settings.NONE.with(ReadOptions.ID, "station"));
 * }</pre>
 */
public final class SampleReader {
    private static final List<FormatReader> READERS =
            ServiceLoader.load(FormatReader.class, SampleReader.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    static final String NO_COLUMNS =
            "an array or image has no columns of covariates; give them in a second table with `--covariate-table FILE`";

    private static final String BY_INPUT = "input";

    private SampleReader() {}

    /** Reads one file or folder, detecting its layout. */
    public static Reading read(Path path) {
        return read(List.of(path), Settings.NONE);
    }

    /**
     * Reads files and folders; the path {@code -} is standard input.
     *
     * @param options values of {@link ReadOptions}
     * @throws InvalidInputException if a file cannot be read, is damaged or could mean two things
     */
    public static Reading read(List<Path> paths, Settings options) {
        return read(paths, options, totals -> {});
    }

    /**
     * Like {@link #read(List, Settings)}, for a caller to whom it matters that every distribution is rescaled to the mass 1.
     *
     * @param totals receives the totals that the files gave, over all distributions that were read before a selection
     */
    public static Reading read(List<Path> paths, Settings options, Consumer<DoubleSummaryStatistics> totals) {
        return read(paths, options, Space.euclidean(), totals);
    }

    /** Like {@link #read(List, Settings, Consumer)}, for points of a space. If it has labels, the values in the files are those. */
    public static Reading read(
            List<Path> paths, Settings options, Space space, Consumer<DoubleSummaryStatistics> totals) {
        check(options);
        if (paths.isEmpty()) {
            throw new InvalidInputException("no input file was given");
        }
        boolean byInput = paths.size() > 1 && options.find(ReadOptions.GROUP_BY).equals(Optional.of(BY_INPUT));
        Collected collected = start(byInput ? options.without(ReadOptions.GROUP_BY) : options, space);

        if (byInput) {
            boolean distinct = paths.stream().map(Source::stem).distinct().count() == paths.size();
            for (Path path : paths) {
                collected.inputGroup = distinct ? Source.stem(path) : path.toString();
                collect(List.of(path), collected);
            }
        } else {
            collect(paths, collected);
        }
        return finish(collected, options, paths.get(0) + (paths.size() > 1 ? " and the other inputs" : ""), totals);
    }

    /** Like {@link #read(List, Settings, Space, Consumer)}, for data in memory. */
    public static Reading read(Dataset data, Settings options, Space space, Consumer<DoubleSummaryStatistics> totals) {
        check(options);
        Collected collected = start(options, space);
        if (!FileFaults.naming(data.name, () -> read(new Source(data.name, data.given), true, collected))) {
            collected.select(0);
        }
        return finish(collected, options, data.name, totals);
    }

    private static void check(Settings options) {
        ReadOptions.check(options.without(ReadOptions.COVARIATES).without(ReadOptions.CATEGORICAL));
        if (options.has(ReadOptions.COVARIATES.name())) {
            IdleOptions.forbid(
                    options,
                    List.of(ReadOptions.GROUP_BY),
                    "distributions with covariates, among which the groups can be");
        }
    }

    static SideTable readSide(Source source, Collected collected) throws IOException {
        return readerOf(source).readSide(source, collected);
    }

    private static FormatReader readerOf(Source source) {
        return READERS.stream()
                .filter(reader -> reader.takes(source))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the io jar has lost its service file"));
    }

    private static Collected start(Settings options, Space space) {
        Collected collected = new Collected(options, space);
        collected.warnings.addAll(space instanceof FromFile read ? read.warnings() : List.of());
        return collected;
    }

    private static Reading finish(
            Collected all, Settings options, String origin, Consumer<DoubleSummaryStatistics> totals) {
        totals.accept(all.totals);
        return FileFaults.naming(origin, () -> new ReadingAssembly(all).finish(options));
    }

    private static void collect(List<Path> paths, Collected collected) {
        List<Path> files = inputs(paths, collected);
        boolean alone = files.equals(paths) && paths.size() == 1;
        // Where each file is one distribution, those that are not selected need not be opened.
        boolean oneEach = !alone && READERS.stream().noneMatch(reader -> reader.splitsFiles(collected.options));
        boolean selected = oneEach;
        int before = collected.entries.size();
        Settings selection = oneEach ? collected.options : Settings.NONE;
        for (int at : Selection.of(selection, files.size(), k -> Source.stem(files.get(k)), collected::warn)) {
            selected |= Source.read(files.get(at), files.get(at), source -> read(source, alone, collected));
        }
        if (!selected) {
            collected.select(before);
        }
    }

    /** The files that {@link #read} would open for these paths, in order. */
    public static List<Path> files(List<Path> paths) {
        return inputs(paths, new Collected(Settings.NONE.with(ReadOptions.ID, "file"), Space.euclidean())).stream()
                .flatMap(path -> Files.isDirectory(path) ? files(List.of(path)).stream() : Stream.of(path))
                .toList();
    }

    /** The files and tables in parts that paths stand for. Parts stay apart if the options say that each file is a distribution. */
    private static List<Path> inputs(List<Path> paths, Collected collected) {
        boolean byFile = collected.options.find(ReadOptions.ID).equals(Optional.of("file"));
        List<Path> inputs = new ArrayList<>();
        for (Path path : paths) {
            inputs.addAll(FileFaults.naming(
                    path.toString(),
                    () -> !Files.isDirectory(path)
                            ? List.of(path)
                            : !Folders.isTable(path)
                                    ? Folders.files(path, collected::warn)
                                    : byFile ? Folders.parts(path) : List.of(path)));
        }
        return inputs;
    }

    /** Returns whether the reader has applied the selection itself. */
    private static boolean read(Source source, boolean alone, Collected collected) throws IOException {
        boolean table = source.isTable();
        List<Parameter<?>> idle = table ? ReadOptions.FOR_GRIDS : ReadOptions.FOR_TABLES;
        IdleOptions.forbid(collected.options, idle, table ? "a table" : "an array or image");
        if (!table && collected.options.has(ReadOptions.COVARIATES.name())) {
            throw new InvalidInputException(NO_COLUMNS);
        }
        return readerOf(source).read(source, alone, collected);
    }
}
