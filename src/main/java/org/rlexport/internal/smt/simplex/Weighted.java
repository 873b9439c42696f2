package org.rlexport.internal.smt.simplex;

/** A bound's tag, and the positive multiple of that bound in a contradiction. */
public record Weighted<T>(T tag, Rational weight) {}
