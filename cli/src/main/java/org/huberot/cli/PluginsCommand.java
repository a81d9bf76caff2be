package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.Locale;
import java.util.stream.Collectors;
import org.huberot.api.Findings;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.experiments.Json;

/** {@code huberot plugins}. */
final class PluginsCommand implements Command {
    private final Invocation arguments;
    private final Plugins plugins;
    private final Terminal terminal;

    @Inject
    PluginsCommand(Invocation arguments, Plugins plugins, Terminal terminal) {
        this.arguments = arguments;
        this.plugins = plugins;
        this.terminal = terminal;
    }

    static void declare(Options options) {
        options.json().flag("--options", "Print the options of each command as JSON, with their types.");
    }

    @Override
    public int run() {
        if (arguments.has("--options")) {
            terminal.print(OptionListing.of(plugins));
            return Terminal.DONE;
        }
        if (arguments.has("--json")) {
            terminal.print(new Json()
                    .put(
                            "plugins",
                            Plugins.kinds().stream()
                                    .flatMap(kind -> plugins.all(kind).stream().map(plugin -> json(kind, plugin)))
                                    .toList()));
            return Terminal.DONE;
        }
        for (Class<? extends Plugin> kind : Plugins.kinds()) {
            terminal.print(Plugins.noun(kind).toUpperCase(Locale.ROOT));
            for (Plugin plugin : plugins.all(kind)) {
                terminal.print(String.format(Locale.ROOT, "  %-15s %s", plugin.name(), plugin.description()));
                if (!plugin.parameters().isEmpty()) {
                    terminal.print(" ".repeat(18)
                            + plugin.parameters().stream()
                                    .map(parameter -> parameter.name()
                                            + parameter
                                                    .defaultText()
                                                    .map(text -> "=" + text)
                                                    .orElse(""))
                                    .collect(Collectors.joining(" ", "[", "]")));
                }
            }
            terminal.print("");
        }
        terminal.print("Parameters are in brackets, with their defaults. huberot COMMAND --help explains them.");
        return Terminal.DONE;
    }

    private static Json json(Class<? extends Plugin> kind, Plugin plugin) {
        return new Json()
                .put("kind", Plugins.noun(kind))
                .put("name", plugin.name())
                .put("description", plugin.description())
                .put(
                        "parameters",
                        plugin.parameters().stream()
                                .map(parameter -> new Json()
                                        .put("name", parameter.name())
                                        .put("description", parameter.description())
                                        .put("expected", parameter.expected())
                                        .put(
                                                "default",
                                                parameter
                                                        .defaultText()
                                                        .<Object>map(text -> text)
                                                        .orElse(Findings.UNDEFINED)))
                                .toList());
    }
}
