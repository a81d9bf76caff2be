package org.example;

import org.huberot.api.Cost;
import org.huberot.api.Settings;
import org.huberot.testkit.CostContract;

class LogCoshCostTest extends CostContract {
    @Override
    protected Cost cost() {
        return new LogCoshCost().create(Settings.NONE.withCutoff(0.7));
    }
}
