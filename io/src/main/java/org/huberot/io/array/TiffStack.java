package org.huberot.io.array;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.huberot.api.InvalidInputException;

/** What the description of a TIFF file says about its pages, as ImageJ, OME and tifffile write it. */
record TiffStack(int channels, int slices, int frames) {
    private static final Pattern SHAPE = Pattern.compile("\"shape\": ?\\[([\\d, ]+)]");

    /** The axes of a file with so many pages. */
    static TiffStack of(String description, int pages) {
        if (description.startsWith("ImageJ=")) {
            if (number(description, "images=") > pages) {
                throw new InvalidInputException("this ImageJ stack has " + number(description, "images=")
                        + " images but lists only " + pages + "; save it as BigTIFF, or as an image sequence");
            }
            return new TiffStack(
                    number(description, "channels="), number(description, "slices="), number(description, "frames="));
        }
        if (description.contains("<OME")) {
            int slices = number(description, "SizeZ=\"");
            int frames = number(description, "SizeT=\"");
            return new TiffStack((long) slices * frames < pages ? number(description, "SizeC=\"") : 1, slices, frames);
        }
        Matcher shape = SHAPE.matcher(description);
        int outer = shape.find() ? number("=" + shape.group(1), "=") : pages;
        return outer > 1 && outer < pages && pages % outer == 0
                ? new TiffStack(1, pages / outer, outer)
                : new TiffStack(1, 1, pages);
    }

    private static int number(String description, String lead) {
        Matcher matcher = Pattern.compile(lead + "(\\d{1,9})").matcher(description);
        return matcher.find() ? Integer.parseInt(matcher.group(1)) : 1;
    }

    /** Refuses pages that are not all of one kind, as they would be averaged with one another. */
    void requireOneAxis() {
        if (channels > 1) {
            throw new InvalidInputException(
                    "the pages of this TIFF are " + channels + " channels; split the channels and give one of them");
        }
        if (slices > 1 && frames > 1) {
            throw new InvalidInputException("the pages of this TIFF are " + frames + " stacks of " + slices
                    + " slices; save each stack as a file of its own, or all as one .npy array");
        }
    }
}
