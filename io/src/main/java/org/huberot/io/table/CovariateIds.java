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
        return finer;
    }

    /** The id with as many covariates as it takes for each place to stand once in it. */
    Columns untilUnique(Columns id, Columns place) {
        Columns finer = id;
        for (Column covariate : asked.lacksId() ? candidates(id) : Columns.NONE) {
            Columns split = finer.and(Columns.of(covariate));
            finer = !asked.isUnique(finer, place) && asked.count(split) > asked.count(finer) ? split : finer;
        }
        return finer;
    }

    /** Those that read like labels come first. */
    private Columns candidates(Columns id) {
        Columns open =
                asked.frame.covariates.where(column -> column.position >= 0).without(id);
        Columns labels = open.where(column -> !column.isNumeric() || column.isKeyLike());
        return labels.and(open.without(labels));
    }
}
