package org.huberot.sinkhorn;

import java.util.Objects;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/** Chooses the {@link Arithmetic} once, and logs the reason if it is the slow one. */
final class ArithmeticLoader {
    private static final Logger LOG = LogManager.getLogger(ArithmeticLoader.class);

    private ArithmeticLoader() {}

    static Arithmetic load() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            LOG.warn("Using scalar kernels. Start Java with --add-modules jdk.incubator.vector for faster ones.");
            return new ScalarArithmetic();
        }
        try {
            // By name, so that nothing links against the incubator module unless it is there.
            Arithmetic vector = Class.forName("org.huberot.sinkhorn.VectorArithmetic")
                    .asSubclass(Arithmetic.class)
                    .getDeclaredConstructor()
                    .newInstance();
            LOG.debug("Using vector kernels with {} lanes", vector.lanes());
            return vector;
        } catch (ReflectiveOperationException | LinkageError e) {
            LOG.warn(
                    "Using scalar kernels, because the vector ones cannot be used: {}",
                    Objects.requireNonNullElse(e.getCause(), e).toString());
            return new ScalarArithmetic();
        }
    }
}
