package org.huberot.api;

import java.util.Random;

/** A plugin that makes random distributions for simulation studies. A config names it as its {@code generator}. */
public interface DataSource extends Plugin {
    /** One distribution. All randomness must come from the generator that is passed in. */
    Measure draw(Settings settings, Random random);
}
