package org.huberot.cli;

import jakarta.inject.Inject;
import org.huberot.api.Plugins;
import org.huberot.experiments.config.Schema;

/** {@code huberot schema}. */
final class SchemaCommand implements Command {
    private final Plugins plugins;
    private final Terminal terminal;

    @Inject
    SchemaCommand(Plugins plugins, Terminal terminal) {
        this.plugins = plugins;
        this.terminal = terminal;
    }

    @Override
    public int run() {
        Schema.of(plugins).pretty().lines().forEach(terminal::print);
        return Terminal.DONE;
    }
}
