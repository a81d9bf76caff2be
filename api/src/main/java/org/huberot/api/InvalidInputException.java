package org.huberot.api;

/**
 * Data or settings that cannot be used. The message gives the cause and, where there is one, the remedy. It may mark the options
 * that it names as {@link Mentions}, which {@link #getMessage} spells as the command line does.
 */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String marked;

    public InvalidInputException(String message) {
        this(Mentions.plain(String.valueOf(message)), String.valueOf(message));
    }

    public InvalidInputException(String message, Throwable cause) {
        this(message);
        initCause(cause);
    }

    private InvalidInputException(String plain, String marked) {
        super(plain);
        this.marked = marked;
    }

    /** A complaint that begins with a parameter's bare name, which suits a config's key as well as an option. */
    static InvalidInputException about(Parameter<?> parameter, String rest) {
        return new InvalidInputException(parameter.name() + rest, "`--" + parameter.name() + "`" + rest);
    }

    /** The message with its {@link Mentions} still marked, for a front end to spell. */
    public String markedMessage() {
        return marked;
    }

    /** The same complaint, led by the place where it arose. */
    public InvalidInputException at(String place) {
        InvalidInputException placed =
                new InvalidInputException(Mentions.plain(place) + ": " + getMessage(), place + ": " + marked);
        placed.initCause(this);
        return placed;
    }
}
