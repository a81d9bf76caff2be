package org.huberot.experiments;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;

/** The built-in plugins together with those in a user's jars, and the paths of those jars. */
public record PluginJars(List<Path> jars, Plugins plugins) {
    /** Loads from jars, folders of jars, or folders of classes. */
    public static PluginJars of(List<Path> paths) {
        List<Path> jars = expand(paths);
        return new PluginJars(jars, load(jars));
    }

    private static List<Path> expand(List<Path> paths) {
        List<Path> jars = new ArrayList<>();
        for (Path path : paths) {
            try {
                jars.addAll(
                        Files.isDirectory(path) && !Files.isDirectory(path.resolve("META-INF/services"))
                                ? jarsIn(path)
                                : List.of(path.toRealPath()));
            } catch (IOException e) {
                throw new InvalidInputException("`--plugins` " + path + ": no such jar or folder can be read", e);
            }
        }
        return jars.stream().distinct().toList();
    }

    private static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder.toRealPath())) {
            List<Path> jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
            if (jars.isEmpty()) {
                throw new InvalidInputException("`--plugins` " + folder + ": the folder holds no jar");
            }
            return jars;
        }
    }

    private static Plugins load(List<Path> jars) {
        if (jars.isEmpty()) {
            return Plugins.load();
        }
        List<URL> urls = new ArrayList<>();
        Map<String, Path> providers = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                urls.add(jar.toUri().toURL());
                for (String provider : providers(jar)) {
                    Path rival = providers.put(provider, jar);
                    if (rival != null && !rival.equals(jar)) {
                        throw new InvalidInputException("the plugin " + provider + " is defined twice, in " + rival
                                + " and in " + jar + "; remove one");
                    }
                }
            } catch (IOException e) {
                throw new InvalidInputException(
                        "`--plugins` " + jar + ": not a jar that can be read (" + e.getMessage() + ")", e);
            }
        }
        if (providers.isEmpty()) {
            throw new InvalidInputException(
                    "`--plugins` " + jars + ": no plugin is listed in META-INF/services/org.huberot.api.*");
        }
        ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), PluginJars.class.getClassLoader());
        providers.forEach((provider, jar) -> requireLoadable(provider, jar, loader));
        return Plugins.load(loader);
    }

    /** ServiceLoader would say that a class is missing or unusable, but not which jar listed it. */
    private static void requireLoadable(String provider, Path jar, ClassLoader loader) {
        try {
            Objects.requireNonNull(Class.forName(provider, false, loader)
                    .asSubclass(Plugin.class)
                    .getConstructor());
        } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
            throw new InvalidInputException(
                    "the plugin " + provider + " in " + jar + " is broken: " + e
                            + "; it must be a public class with a public constructor without arguments, and its dependencies must be given too",
                    e);
        }
    }

    private static List<String> providers(Path jar) throws IOException {
        if (!Files.isDirectory(jar)) {
            new ZipFile(jar.toFile()).close();
        }
        List<String> providers = new ArrayList<>();
        try (URLClassLoader alone = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            for (Class<? extends Plugin> kind : Plugins.kinds()) {
                try (InputStream in = alone.getResourceAsStream("META-INF/services/" + kind.getName())) {
                    if (in != null) {
                        new String(in.readAllBytes(), StandardCharsets.UTF_8)
                                .lines()
                                .map(line -> line.replaceAll("#.*", "").strip())
                                .filter(line -> !line.isEmpty())
                                .forEach(providers::add);
                    }
                }
            }
        }
        return providers;
    }
}
