package org.huberot.sinkhorn.arithmetic;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/** Chooses the {@link Arithmetic} once, and logs the reason if it is the slow one. */
final class ArithmeticLoader {
    private static final Logger LOG = LogManager.getLogger(ArithmeticLoader.class);

    private static final String MODULE = "jdk.incubator.vector";
    private static final int OPTIMISING_TIER = 4;

    private ArithmeticLoader() {}

    static Arithmetic load() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !loadModule()) {
            LOG.warn("Using scalar kernels. Start Java with --add-modules jdk.incubator.vector for faster ones.");
            return new ScalarArithmetic();
        }
        Optional<String> handicap = handicap();
        if (handicap.isPresent()) {
            LOG.warn("Using scalar kernels, because {}.", handicap.get());
            return new ScalarArithmetic();
        }
        try {
            // By name, so that nothing links against the incubator module unless it is there.
            Arithmetic vector = Class.forName("org.huberot.sinkhorn.arithmetic.VectorArithmetic")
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

    /**
     * Java prints a warning, which no option turns off, if it starts with an incubator module. So bin/jvm.options lets us call the method
     * with which Java itself adds a module later. Without that permission, the call is refused.
     */
    private static boolean loadModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException e) {
            LOG.debug("Cannot add the module {}: {}", MODULE, e.toString());
            return false;
        }
    }

    /** Why vector code would be emulated here, which is thousands of times slower than scalar code. */
    private static Optional<String> handicap() {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            Predicate<String> isOn =
                    name -> Boolean.parseBoolean(options.getVMOption(name).getValue());
            if (!isOn.test("UseFMA")) {
                return Optional.of("this processor or virtual machine has no fused multiply-add");
            }
            boolean optimising = isOn.test("UseCompiler")
                    && Integer.parseInt(options.getVMOption("TieredStopAtLevel").getValue()) == OPTIMISING_TIER;
            return optimising ? Optional.empty() : Optional.of("Java's optimising compiler is off");
        } catch (RuntimeException | LinkageError e) {
            return Optional.of("this Java does not say whether it has fused multiply-add");
        }
    }
}
