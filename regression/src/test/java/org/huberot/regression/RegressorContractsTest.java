package org.huberot.regression;

import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Regressor;
import org.huberot.api.Settings;
import org.huberot.testkit.RegressorContract;
import org.junit.jupiter.api.Nested;

/** The built-in regressors keep the contract that other people's must. */
class RegressorContractsTest {
    private static final Plugins PLUGINS = Plugins.load();

    @Nested
    class Linear extends RegressorContract {
        @Override
        protected Regressor regressor() {
            return PLUGINS.get(Regressor.class, "linear");
        }
    }

    @Nested
    class LinearOutsideWithAChosenCutoff extends RegressorContract {
        @Override
        protected Regressor regressor() {
            return PLUGINS.get(Regressor.class, "linear");
        }

        @Override
        protected Settings settings() {
            return Settings.NONE.with(Parameters.ESTIMATOR, "outside-huber");
        }
    }

    @Nested
    class Local extends RegressorContract {
        @Override
        protected Regressor regressor() {
            return PLUGINS.get(Regressor.class, "local");
        }
    }
}
