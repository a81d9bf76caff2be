package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import org.huberot.api.Plugins;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code huberot completion}. */
final class CompletionCommand implements Command {
    private final Plugins plugins;
    private final Terminal terminal;

    @Inject
    CompletionCommand(Plugins plugins, Terminal terminal) {
        this.plugins = plugins;
        this.terminal = terminal;
    }

    @Override
    public int run() {
        CommandLine all = new CommandLine(CommandLine.Model.CommandSpec.create().name("huberot"));
        Arrays.stream(Verb.values())
                .forEach(verb -> all.addSubcommand(
                        verb.word(), verb.options(plugins, List.of()).spec.name(verb.word())));
        terminal.out.print(AutoComplete.bash("huberot", all).replace("\r\n", "\n"));
        return Terminal.DONE;
    }
}
