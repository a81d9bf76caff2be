package org.huberot.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.huberot.api.Findings;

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
        Findings.Table clipped = outliers.table("clipped");
        List<Object> owners = clipped.column("ids");
        List<Object> sides = clipped.column("side");
        double[] from = clipped.numbers("fromLevel");
        double[] to = clipped.numbers("toLevel");
        page.figure(
                "clipped-" + label,
                Pictures.canvas(Plot.WIDTH, TOP + ROW * ids.size() + 46, graphics -> {
                    for (int stretch = 0; stretch < from.length; stretch++) {
                        int row = ids.indexOf(owners.get(stretch));
                        if (row >= 0) {
                            graphics.setColor(sides.get(stretch).equals("above") ? Pictures.VERMILION : Pictures.BLUE);
                            graphics.fill(new Rectangle2D.Double(
                                    LEFT + ACROSS * from[stretch],
                                    TOP + ROW * row + 2,
                                    ACROSS * (to[stretch] - from[stretch]),
                                    ROW - 4));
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
