package org.huberot.experiments.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.huberot.api.Findings;
import org.huberot.experiments.Display;

/** On the line: for the oddest inputs, the levels at which they lie more than the cutoff above or below the center. */
final class ClippingMap {
    private static final int MOST_INPUTS = 24;
    private static final int LONGEST_ID = 22;
    private static final int ROW = 17;
    private static final int TOP = 6;
    private static final int LEFT = 170;
    private static final int ACROSS = Plot.WIDTH - LEFT - 20;
    private static final int TICKS = 10;

    private ClippingMap() {}

    static void addTo(Page page, String label, Findings outliers) {
        List<Object> ids = outliers.table("outliers").column("ids").stream()
                .limit(MOST_INPUTS)
                .toList();
        page.figure(
                "clipped-" + label,
                Pictures.canvas(Plot.WIDTH, TOP + ROW * ids.size() + 46, graphics -> {
                    for (List<Object> stretch : outliers.table("clipped").rows()) {
                        int row = ids.indexOf(stretch.get(0));
                        double from = ((Number) stretch.get(1)).doubleValue();
                        double to = ((Number) stretch.get(2)).doubleValue();
                        if (row >= 0) {
                            graphics.setColor(stretch.get(3).equals("above") ? Pictures.VERMILION : Pictures.BLUE);
                            graphics.fill(new Rectangle2D.Double(
                                    LEFT + ACROSS * from, TOP + ROW * row + 2, ACROSS * (to - from), ROW - 4));
                        }
                    }
                    drawAxes(graphics, ids);
                }),
                "What " + label + " clipped, for the " + ids.size()
                        + " inputs farthest from it: orange where an input is more than the cutoff above the center, blue where below.");
    }

    private static void drawAxes(Graphics2D graphics, List<Object> ids) {
        int bottom = TOP + ROW * ids.size();
        graphics.setColor(Color.GRAY);
        graphics.drawRect(LEFT, TOP, ACROSS, bottom - TOP);
        graphics.setColor(Color.BLACK);
        graphics.setFont(Pictures.FONT.deriveFont(12f));
        for (int row = 0; row < ids.size(); row++) {
            String id = Pictures.shortened(ids.get(row).toString(), LONGEST_ID);
            graphics.drawString(id, LEFT - 6 - graphics.getFontMetrics().stringWidth(id), TOP + ROW * row + 13);
        }
        for (int tick = 0; tick <= TICKS; tick++) {
            int x = LEFT + ACROSS * tick / TICKS;
            graphics.drawLine(x, bottom, x, bottom + 3);
            Pictures.drawCentred(graphics, Display.number((double) tick / TICKS, 2), x, bottom + 17);
        }
        graphics.setFont(Pictures.FONT);
        Pictures.drawCentred(graphics, "quantile level", LEFT + ACROSS / 2, bottom + 38);
    }
}
