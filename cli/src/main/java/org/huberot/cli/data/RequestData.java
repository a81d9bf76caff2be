package org.huberot.cli.data;

import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.Reading;

/** One set of distributions in a request. */
public interface RequestData {
    /** Reads them with some options. Further data get their coordinates in the order of the main input, once that has been read. */
    Reading read(Settings given, Space space, Consumer<DoubleSummaryStatistics> totals);

    /** A way to get their hash, which takes a pass over them. */
    Supplier<String> hash();
}
