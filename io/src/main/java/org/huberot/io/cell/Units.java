package org.huberot.io.cell;

import java.util.List;
import java.util.regex.Pattern;

/** The units that labels of bins use, and how those of one quantity convert. */
final class Units {
    private record Unit(String name, String quantity, double size, Pattern spelling) {
        Unit(String name, String quantity, double size, String spelling) {
            this(name, quantity, size, Pattern.compile("(?<!\\p{L})(?:" + spelling + ")(?!\\p{L})"));
        }
    }

    private static final double DAY = 86_400;
    private static final List<Unit> ALL = List.of(
            new Unit(
                    "years",
                    "time",
                    365.25 * DAY,
                    "years?|yrs?|y|ans?|jahren?|jahr|a\u00f1os?|anos?|anni|jaar|\u00e5r|\u6b73|\u5c81"),
            new Unit("months", "time", 365.25 * DAY / 12, "months?|mos?|mois|monaten?|monat|meses"),
            new Unit("weeks", "time", 7 * DAY, "weeks?|wks?|wochen?|semaines?"),
            new Unit("days", "time", DAY, "days?|d|tagen?|jours?"),
            new Unit("hours", "time", 3600, "hours?|hrs?|h|stunden?|heures?"),
            new Unit("minutes", "time", 60, "minutes?|mins?|minuten"),
            new Unit("seconds", "time", 1, "seconds?|secs?|s"),
            new Unit("milliseconds", "time", 1e-3, "ms"),
            new Unit("kilometres", "length", 1e3, "km|kilomet(?:re|er)s?"),
            new Unit("metres", "length", 1, "m|met(?:re|er)s?"),
            new Unit("centimetres", "length", 1e-2, "cm"),
            new Unit("millimetres", "length", 1e-3, "mm"),
            new Unit("micrometres", "length", 1e-6, "[\u00b5\u03bcu]m"),
            new Unit("nanometres", "length", 1e-9, "nm"),
            new Unit("miles", "length", 1609.344, "miles?|mi"),
            new Unit("feet", "length", 0.3048, "feet|foot|ft"),
            new Unit("inches", "length", 0.0254, "inch(?:es)?"),
            new Unit("tonnes", "weight", 1e6, "tonnes?"),
            new Unit("kilograms", "weight", 1e3, "kg|kilograms?"),
            new Unit("grams", "weight", 1, "g|grams?"),
            new Unit("milligrams", "weight", 1e-3, "mg"),
            new Unit("pounds", "weight", 453.59237, "lbs?"),
            new Unit("ounces", "weight", 453.59237 / 16, "oz|ounces?"),
            new Unit("litres", "volume", 1, "l|lit(?:re|er)s?"),
            new Unit("millilitres", "volume", 1e-3, "ml"),
            new Unit("hectares", "area", 1e4, "ha|hectares?"),
            new Unit("acres", "area", 4046.8564224, "acres?"),
            new Unit("dollars", "dollars", 1, "(?:us)?\\$|usd|dollars?"),
            new Unit("euros", "euros", 1, "\u20ac|eur|euros?"),
            new Unit("pounds sterling", "sterling", 1, "\u00a3|gbp"));

    private Units() {}

    /** The first known unit in some lower-case text, or the empty string. */
    static String in(String text) {
        return text.isBlank()
                ? ""
                : ALL.stream()
                        .filter(unit -> unit.spelling().matcher(text).find())
                        .map(Unit::name)
                        .findFirst()
                        .orElse("");
    }

    /** The text without its units. */
    static String strip(String text) {
        String rest = text;
        for (Unit unit : ALL) {
            rest = unit.spelling().matcher(rest).replaceAll(" ");
        }
        return rest;
    }

    /** How many of the second unit make one of the first; NaN if they measure different things. */
    static double ratio(String from, String to) {
        return named(from).quantity().equals(named(to).quantity())
                ? named(from).size() / named(to).size()
                : Double.NaN;
    }

    private static Unit named(String name) {
        return ALL.stream().filter(unit -> unit.name().equals(name)).findFirst().orElseThrow();
    }
}
