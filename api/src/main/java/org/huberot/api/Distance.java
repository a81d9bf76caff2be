package org.huberot.api;

/** A distance between two measures, and whether the transport behind it converged. */
public record Distance(double value, boolean converged) {}
