package org.huberot.api;

/** Two measures of one dimension and the cost of moving mass between them. */
public record TransportProblem(Measure source, Measure target, Cost cost) {
    public TransportProblem {
        if (source.dimension() != target.dimension()) {
            throw new InvalidInputException(
                    "cannot transport from dimension " + source.dimension() + " to dimension " + target.dimension());
        }
        if (!source.space().equals(target.space())) {
            throw new InvalidInputException(
                    "cannot transport from points " + source.space().description() + " to points "
                            + target.space().description());
        }
    }
}
