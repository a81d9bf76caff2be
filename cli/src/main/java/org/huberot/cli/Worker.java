package org.huberot.cli;

import com.google.inject.Injector;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.cli.data.Cargo;
import org.huberot.cli.data.Payload;
import org.huberot.experiments.Json;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.Version;
import org.huberot.experiments.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/** Takes requests one at a time and runs each as its command. Meanwhile it listens for a cancellation. */
final class Worker {
    static final int PROTOCOL = 4;
    private static final String OUT_OF_MEMORY =
            "the Java worker is out of memory; " + Heap.REMEDY + ", and stop the worker so that the next one has it";
    private static final int MOST_DECLARATIONS = 256;
    /** The options whose values decide which plugins are in use, and so who has each short name. */
    private static final Set<String> CHOICES =
            Set.of("regressor", "estimator", "cost", "solver", "space", "cutoff", "executor");

    private static final Pattern NUMBER = Pattern.compile("(?<![a-z\\d-])[\\d.][\\d.e+-]*");

    private record Loaded(List<String> stamps, PluginJars jars, List<String> notes) {}

    private final Channel channel;
    private final Callbacks callbacks;
    private final Map<List<Path>, Loaded> plugins = new HashMap<>();
    private final Map<List<Object>, Options> declarations = new HashMap<>();
    private final Injector injector = Wiring.injector(new CommandModule(this::call));
    private final AtomicLong cancelled = new AtomicLong(-1);
    private CommandModule.@Nullable Call call;

    Worker(Channel channel) {
        this.channel = channel;
        callbacks = new Callbacks(channel);
    }

    private CommandModule.Call call() {
        return Objects.requireNonNull(call);
    }

    /** Returns at the end of the input, without waiting for a request that is under way. */
    void serve(InputStream in) throws IOException {
        ExecutorService runner = Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, "huberot-request");
            thread.setDaemon(true);
            return thread;
        });
        channel.send(new Json().put("protocol", PROTOCOL).put("version", Version.current()));
        Inbox inbox = new Inbox(in);
        try {
            for (String line; (line = inbox.line()) != null; ) {
                accept(line, inbox, runner);
            }
        } catch (EOFException e) {
            // The caller has gone in the middle of a request.
        } catch (OutOfMemoryError e) {
            // Nobody knows where the next request begins.
            channel.send(failure("memory", OUT_OF_MEMORY).put("last", true));
        } finally {
            runner.shutdown();
        }
    }

    private void accept(String line, Inbox inbox, ExecutorService runner) throws IOException {
        if (line.isBlank()) {
            return;
        }
        try {
            Request request = Request.parse(line);
            if (request.isCancellation()) {
                cancelled.set(request.id());
            } else if (request.isReturn()) {
                callbacks.deliver(request.content());
            } else {
                Payload payload = inbox.numbers(request.numbers());
                runner.execute(() -> {
                    Matrices matrices =
                            new Matrices(request.content().path("raw").asBoolean());
                    Json reply = answer(request, payload, matrices).put("id", request.id());
                    channel.send(reply, new ArgumentSpelling(request.truth()), matrices.following());
                });
            }
        } catch (InvalidInputException e) {
            channel.send(failure("input", String.valueOf(e.getMessage())));
        }
    }

    private Json answer(Request request, Payload payload, Matrices matrices) {
        ServedTerminal terminal =
                new ServedTerminal(channel, request.id(), () -> cancelled.get() == request.id(), matrices);

        Json reply;
        UnaryOperator<String> tidy = UnaryOperator.identity();
        try (payload;
                Cargo cargo = request.cargo(payload, terminal::warn)) {
            tidy = cargo::withoutPaths;
            Verb verb = Verb.of(request.command());
            if (verb == Verb.SERVE || verb == Verb.COMPLETION || verb == Verb.SCHEMA) {
                throw new InvalidInputException("the command " + verb.word() + " cannot be requested");
            }
            Loaded loaded = load(request.plugins());
            PluginJars jars = loaded.jars();
            loaded.notes().forEach(terminal::warn);
            Options options = options(verb, jars, request);

            PluginJars all = request.functions().isEmpty()
                    ? jars
                    : new PluginJars(jars.jars(), jars.plugins().with(new FunctionEstimator(callbacks, request.id())));
            call = new CommandModule.Call(request.invocation(verb, options, cargo), terminal, all);
            int code = Wiring.make(verb.command, injector).run();
            Json done = new Json().put("result", terminal.result()).put("code", code);
            reply = cargo.imageAxes().map(axes -> done.put("axes", axes)).orElse(done);
        } catch (InvalidInputException e) {
            reply = failure(
                    e.markedMessage().contains(Heap.REMEDY) ? "too-large" : "input",
                    new ArgumentSpelling(request.truth()).apply(tidy.apply(e.markedMessage())));
        } catch (InvalidPathException e) {
            reply = failure("input", String.valueOf(e.getMessage()));
        } catch (CancellationException e) {
            reply = failure("cancelled", "the call was cancelled");
        } catch (OutOfMemoryError e) {
            reply = failure("memory", OUT_OF_MEMORY);
        } catch (RuntimeException | Error e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            reply = failure(
                    "bug",
                    e.getMessage()
                            + "\nthis is a bug in huberot or in a plugin; please report it with the lines below\n"
                            + trace);
        } finally {
            call = null;
        }
        return reply.putMessages("warnings", terminal.warnings());
    }

    private static Json failure(String kind, String message) {
        return new Json().put("error", message).put("kind", kind);
    }

    /** A jar that has been built again is loaded again. */
    private Loaded load(List<Path> paths) {
        Loaded known = plugins.get(paths);
        if (known == null || (!paths.isEmpty() && !known.stamps().equals(stamps(paths, known.jars())))) {
            PluginJars jars = PluginJars.of(paths);
            known = new Loaded(stamps(paths, jars), jars, jars.plugins().notes());
            plugins.put(paths, known);
        }
        return known;
    }

    private static List<String> stamps(List<Path> given, PluginJars jars) {
        return Stream.concat(given.stream(), jars.jars().stream())
                .map(Path::toFile)
                .map(file -> file.lastModified() + " " + file.length())
                .toList();
    }

    /** Declaring a command's options takes longer than a small fit, so it is done once for each shape of request. */
    private Options options(Verb verb, PluginJars jars, Request request) {
        List<String> shape = new ArrayList<>(verb == Verb.ANALYZE ? List.of(request.subject()) : List.of());
        request.options()
                .forEach((name, values) -> shape.add("--" + name + "="
                        + (CHOICES.contains(name)
                                ? NUMBER.matcher(String.join(",", values)).replaceAll("1")
                                : "")));
        if (declarations.size() > MOST_DECLARATIONS) {
            declarations.clear();
        }
        return declarations.computeIfAbsent(
                List.of(verb, jars.plugins(), shape), key -> verb.options(jars.plugins(), shape));
    }
}
