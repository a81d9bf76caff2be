package org.huberot.experiments.study;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.huberot.experiments.design.Outcome;

/**
 * The outcomes of finished tasks, one line each in the order in which they ended: number, checksum and JSON.
 *
 * <p>A line is appended in one write, so a killed run leaves at most a torn last line, which fails its checksum. The
 * file is locked while it is open.
 */
final class Journal implements Closeable {
    static final String FILE = "tasks.log";

    private static final Pattern LEAD = Pattern.compile("(\\d{1,9})\t([0-9a-f]{8})\t");

    private final RandomAccessFile file;
    private final long[] offsets;
    private final int[] lengths;
    private final BitSet succeeded = new BitSet();

    Journal(Path path, int tasks) throws IOException {
        offsets = new long[tasks];
        lengths = new int[tasks];
        file = new RandomAccessFile(path.toFile(), "rw");
        try {
            if (file.getChannel().tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            scan();
        } catch (IOException | OverlappingFileLockException e) {
            file.close();
            throw e instanceof IOException failure ? failure : new IOException("another run is using it", e);
        }
    }

    /** Reads through the locked handle, since on some systems closing any other would release the lock. */
    private void scan() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        long start = 0;
        for (int read; (read = file.read(buffer)) > 0; ) {
            int from = 0;
            for (int i = 0; i < read; i++) {
                if (buffer[i] == '\n') {
                    line.write(buffer, from, i - from);
                    index(line.toString(StandardCharsets.ISO_8859_1), start);
                    start += line.size() + 1;
                    line.reset();
                    from = i + 1;
                }
            }
            line.write(buffer, from, read - from);
        }
        file.setLength(start);
    }

    /** A damaged line is passed over, so its task is run again. */
    private void index(String line, long start) {
        Matcher lead = LEAD.matcher(line);
        if (lead.lookingAt()) {
            int task = Integer.parseInt(lead.group(1));
            String outcome = line.substring(lead.end());
            if (task < offsets.length && lead.group(2).equals(checksum(task, outcome))) {
                offsets[task] = start + lead.end();
                lengths[task] = outcome.length();
                succeeded.set(task, !Outcome.isFailure(outcome));
            }
        }
    }

    /** Whether every task has an outcome, if only a failure. */
    synchronized boolean isComplete() {
        return Arrays.stream(lengths).allMatch(length -> length > 0);
    }

    synchronized int[] succeeded() {
        return succeeded.stream().toArray();
    }

    /** The tasks that have no outcome, or that failed and so deserve another try. */
    synchronized int[] pending() {
        return IntStream.range(0, offsets.length)
                .filter(task -> !succeeded.get(task))
                .toArray();
    }

    synchronized void append(int task, String outcome) throws IOException {
        if (!succeeded.get(task)) {
            String line = task + "\t" + checksum(task, outcome) + "\t" + outcome;
            long start = file.length();
            file.seek(start);
            file.write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
            index(line, start);
        }
    }

    Outcome read(int task) {
        return Outcome.decode(text(task));
    }

    /** An outcome as it is stored. */
    synchronized String text(int task) {
        if (lengths[task] == 0) {
            throw new IllegalStateException("the executor returned without an outcome for task " + task);
        }
        try {
            byte[] bytes = new byte[lengths[task]];
            file.seek(offsets[task]);
            file.readFully(bytes);
            return new String(bytes, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String checksum(int task, String outcome) {
        CRC32 crc = new CRC32();
        crc.update((task + outcome).getBytes(StandardCharsets.ISO_8859_1));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
