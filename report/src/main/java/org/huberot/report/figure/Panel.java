package org.huberot.report.figure;

import java.util.List;
import java.util.Optional;

/** One cell of a figure: layers on the figure's axes, or an image. The title has a line for each item. */
public record Panel(List<String> title, List<Layer> layers, Optional<Raster> raster) {
    public static Panel of(List<String> title, List<Layer> layers) {
        return new Panel(title, layers, Optional.empty());
    }

    public static Panel of(String title, Raster raster) {
        return new Panel(List.of(title), List.of(), Optional.of(raster));
    }
}
