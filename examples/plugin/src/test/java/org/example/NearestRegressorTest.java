package org.example;

import org.huberot.api.Regressor;
import org.huberot.testkit.RegressorContract;

class NearestRegressorTest extends RegressorContract {
    @Override
    protected Regressor regressor() {
        return new NearestRegressor();
    }
}
