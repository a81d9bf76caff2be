package org.huberot.io;

import java.awt.image.BufferedImage;
import java.util.List;
import org.huberot.api.GridMeasure;
import org.huberot.io.output.PngPanels;

/** Pictures of measures on a grid, in which brightness is mass. */
public final class GridPicture {
    private GridPicture() {}

    /**
     * One RGB picture for each measure, all on one scale. Small grids are enlarged by a whole factor. A volume is summed
     * along its first axis, and a histogram is drawn as bars.
     */
    public static List<BufferedImage> panels(List<GridMeasure> measures) {
        return PngPanels.panels(measures);
    }
}
