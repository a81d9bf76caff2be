package org.huberot.api;

import java.util.function.Consumer;

/** Stands between a part of a computation and the monitor of the whole. */
record RelayMonitor(Monitor whole, boolean reportsProgress, String suffix, Consumer<String> warnings)
        implements Monitor {
    @Override
    public void progress(String task, double fraction) {
        if (reportsProgress) {
            whole.progress(task + suffix, fraction);
        }
    }

    @Override
    public boolean isCancelled() {
        return whole.isCancelled();
    }

    @Override
    public void warn(String warning) {
        warnings.accept(warning);
    }
}
