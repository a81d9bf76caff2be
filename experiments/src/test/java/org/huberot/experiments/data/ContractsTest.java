package org.huberot.experiments.data;

import org.huberot.api.DataSource;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.testkit.DataSourceContract;
import org.junit.jupiter.api.Nested;

/** The built-in plugins keep the contracts that other people's must. */
class ContractsTest {
    private static final Plugins PLUGINS = Plugins.load();

    @Nested
    class Gaussian extends DataSourceContract {
        @Override
        protected DataSource source() {
            return PLUGINS.get(DataSource.class, "gaussian");
        }
    }

    @Nested
    class BetaMixture extends DataSourceContract {
        @Override
        protected DataSource source() {
            return PLUGINS.get(DataSource.class, "beta-mixture");
        }

        @Override
        protected Settings settings() {
            return Settings.NONE.with("share", "uniform(0.2, 0.4)");
        }
    }

    @Nested
    class Shape extends DataSourceContract {
        @Override
        protected DataSource source() {
            return PLUGINS.get(DataSource.class, "shape");
        }
    }

    @Nested
    class TwoBlock extends DataSourceContract {
        @Override
        protected DataSource source() {
            return new TwoBlockSource();
        }
    }

    @Nested
    class Trend extends DataSourceContract {
        @Override
        protected DataSource source() {
            return PLUGINS.get(DataSource.class, "trend");
        }

        @Override
        protected Settings settings() {
            return Settings.NONE.with("group-effects", "0,1,2");
        }
    }

    @Nested
    class Clusters extends DataSourceContract {
        @Override
        protected DataSource source() {
            return PLUGINS.get(DataSource.class, "clusters");
        }
    }
}
