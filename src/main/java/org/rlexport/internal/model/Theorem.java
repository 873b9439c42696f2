package org.rlexport.internal.model;

/** A claim with the steps that are meant to prove it on a scope. */
public record Theorem(Claim claim, Scope scope, ProofSystem system, Step proof) {}
