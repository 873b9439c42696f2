package org.rlexport.internal.smt.quantifier;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;

/** The names under which a fact's parameters stand for the variables of a sequent. */
public final class ParameterNames {
  private ParameterNames() {}

  /** A name from the supply for each free variable. The machine's variables choose first. */
  public static Map<Var, String> of(Sequent sequent, Identifiers supply) {
    Map<Var, String> names = new LinkedHashMap<>();
    sequent.variables().stream()
        .sorted(Comparator.comparing(variable -> variable.role() != Var.Role.STATE))
        .forEach(variable -> names.put(variable, supply.fresh(variable.name())));
    return names;
  }
}
