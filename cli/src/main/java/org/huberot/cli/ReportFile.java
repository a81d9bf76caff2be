package org.huberot.cli;

import java.nio.file.Path;
import org.huberot.api.InvalidInputException;
import org.huberot.io.OutputFile;
import org.huberot.report.Page;
import org.huberot.report.figure.Drawing;

/** Where {@code --report} puts a page, and the folder of its figures and tables. */
record ReportFile(OutputFile html, Path folder) {
    /** Checks before any long work that the page can be drawn and written. */
    static ReportFile at(Path path) {
        if (!path.toString().matches("(?is).*\\.html?")) {
            throw new InvalidInputException("`--report` writes a web page, so the name " + path + " must end in .html");
        }
        Drawing.requireFonts();
        return new ReportFile(OutputFile.at(path), Path.of(path.toString().replaceFirst("(?i)\\.html?$", "-files")));
    }

    void write(Page page, Terminal terminal) {
        page.write(html, folder).forEach(terminal::warn);
    }
}
