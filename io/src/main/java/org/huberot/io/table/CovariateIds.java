package org.huberot.io.table;

/** Where no id was given, adds to a found one the covariates that tell its distributions apart, as the year does beside the country. */
record CovariateIds(Asked asked) {
    /** A covariate that splits fewer ids than this makes is more likely mistyped in some rows. */
    private static final double LEAST_SPLIT = 1.5;

    Columns complete(Shape shape, Columns id, Columns place) {
        if (!asked.lacksId() || asked.frame.covariates.isEmpty() || shape == Shape.SAMPLE_COLUMNS) {
            return id;
        }
        if (shape.isAcross() || place.any(Column::holdsLists)) {
            Columns finer = untilUnique(id, Columns.NONE);
            return asked.isUnique(finer) && (!id.isEmpty() || !finer.any(column -> !column.isKeyLike())) ? finer : id;
        }
        if (shape != Shape.OBSERVATIONS) {
            return untilUnique(id, place);
        }
        Columns finer = id;
        for (Column covariate : candidates(id)) {
            Columns split = finer.and(Columns.of(covariate));
            long count = asked.count(split);
            finer = count >= LEAST_SPLIT * asked.count(finer)
                            && 2 * count <= asked.frame.all().size()
                    ? split
                    : finer;
        }
        return withoutConstants(id, finer);
    }

    /** The id with as many covariates as it takes for each place to stand once in it. */
    Columns untilUnique(Columns id, Columns place) {
        Columns finer = id;
        for (Column covariate : asked.lacksId() ? candidates(id) : Columns.NONE) {
            Columns split = finer.and(Columns.of(covariate));
            finer = !asked.isUnique(finer, place) && asked.count(split) > asked.count(finer) ? split : finer;
        }
        return withoutConstants(id, finer);
    }

    /** The id with every covariate that varies within it, which is what advice must name if it is to work. */
    Columns untilConstant(Columns id) {
        Columns finer = id;
        for (Column covariate : asked.lacksId() ? candidates(id) : Columns.NONE) {
            Columns split = finer.and(Columns.of(covariate));
            boolean varies =
                    covariate.isWhole() ? !asked.determines(finer, covariate) : asked.count(split) > asked.count(finer);
            finer = varies ? split : finer;
        }
        return withoutConstants(id, finer);
    }

    /** Once a covariate has joined, a column with one value names nothing, unless it tells this file from others. */
    private Columns withoutConstants(Columns found, Columns finer) {
        return finer.size() > found.size() && asked.table.alone
                ? finer.without(found.where(column -> asked.frame.all().count(Columns.of(column)) == 1))
                : finer;
    }

    /** Those that read like labels come first. */
    private Columns candidates(Columns id) {
        Columns open =
                asked.frame.covariates.where(column -> column.position >= 0).without(id);
        Columns labels = open.where(column -> !column.isNumeric() || column.isKeyLike());
        return labels.and(open.without(labels));
    }
}
