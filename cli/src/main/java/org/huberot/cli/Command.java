package org.huberot.cli;

/** One verb of the command line, made by Guice once its arguments are parsed. */
interface Command {
    /** Does the work and returns the exit code. */
    int run();
}
