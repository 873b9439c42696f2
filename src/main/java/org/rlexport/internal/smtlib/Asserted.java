package org.rlexport.internal.smtlib;

import java.util.List;
import org.rlexport.internal.model.Span;

/**
 * A clause as the file has it: a formula that is to hold for all values of the variables.
 *
 * @param primed the variables that stand for the next state in a SyGuS transition
 */
public record Asserted(
    String name, List<Term> variables, Term formula, List<Term> primed, Span span) {}
