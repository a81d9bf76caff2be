package org.huberot.regression;

import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.Regression;

/** A way to find the center in a window, with its loss and cutoff settled. */
interface Smoother {
    List<Barycenter> predict(List<double[]> points, double[] bandwidths);

    /** The distance W₂ of each of some inputs from what the others predict for it. */
    List<Distance> heldOut(int[] inputs, double[] bandwidths);

    /** How many inputs a cross-validation can afford to hold out for each candidate. */
    int affordable();

    /** Adds the residuals, which are those of {@link #heldOut}, and what else there is to say. */
    Findings describe(Findings findings, double[] bandwidths);

    /** See {@link Regression#bands}. */
    Findings bands(List<double[]> points, double[] bandwidths);

    /** A smoother whose cutoff is measured at these bandwidths, if a rule is to choose it. */
    Smoother tunedAt(double[] bandwidths);
}
