package org.rlexport.internal.coq.layout;

import org.jspecify.annotations.Nullable;

/**
 * A theorem that the audit looks at.
 *
 * @param name its name in the statement file; a fact has none there
 * @param proof its name in the main proof file
 * @param claim the name of the user's claim that it is about, if any
 */
public record Audited(
    Unit unit, @Nullable String name, String proof, @Nullable String claim, Section.Blame blame) {}
