package org.huberot.experiments.wiring;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.huberot.experiments.config.Node;

/** What the modules share: keys by name, and injectors that report a fault of the config as what it is. */
public final class Wiring {
    private Wiring() {}

    /** The key of the plugin or part that a config's block stands for: a section's name, or an entry's label. */
    public static <T> Key<T> key(Class<T> type, String name) {
        return Key.get(type, com.google.inject.name.Names.named(name));
    }

    /**
     * Makes an object from a module.
     *
     * @throws org.huberot.api.InvalidInputException if a binding or a provider found one
     */
    public static <T> T make(Class<T> type, Module module) {
        return make(type, injector(module));
    }

    /** An injector for making many objects. */
    public static Injector injector(Module module) {
        try {
            return Guice.createInjector(module, Binder::requireAtInjectOnConstructors);
        } catch (CreationException e) {
            throw firstFault(e.getErrorMessages(), e);
        }
    }

    /** Makes an object from an injector, with the same exceptions. */
    public static <T> T make(Class<T> type, Injector injector) {
        try {
            return injector.getInstance(type);
        } catch (ProvisionException e) {
            throw firstFault(e.getErrorMessages(), e);
        }
    }

    private static RuntimeException firstFault(Collection<Message> messages, RuntimeException wrapper) {
        for (var message : messages) {
            if (message.getCause() instanceof RuntimeException fault) {
                return fault;
            }
            if (message.getCause() instanceof Error error) {
                throw error;
            }
        }
        return wrapper;
    }

    /** The entries of a section by label, in order. */
    static <T> Map<String, T> byLabel(List<Node> blocks, Function<Node, T> reader, Function<T, String> label) {
        Map<String, T> read = new LinkedHashMap<>();
        for (Node block : blocks) {
            T entry = reader.apply(block);
            if (read.put(label.apply(entry), entry) != null) {
                throw block.problem("two entries are called '" + label.apply(entry) + "'; give one a 'label'");
            }
        }
        return read;
    }
}
