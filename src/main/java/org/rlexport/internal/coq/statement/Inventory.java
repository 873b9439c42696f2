package org.rlexport.internal.coq.statement;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** What a statement must define and import, found by a walk over all that it says. */
final class Inventory {
  /** A definition, read as a proposition or as a value. */
  record Reading(Definition definition, boolean proposition) {}

  private final Set<Reading> readings = new LinkedHashSet<>();
  private final Set<Reading> visiting = new HashSet<>();
  private final Map<Type, List<Expr.Label>> labels = new LinkedHashMap<>();
  private boolean data;

  /** The definitions, each after those that it uses. */
  Set<Reading> readings() {
    return readings;
  }

  /** The values of each enumeration, and the fields of each record. */
  Map<Type, List<Expr.Label>> labels() {
    return labels;
  }

  boolean hasData() {
    return data;
  }

  void add(List<Var> variables) {
    variables.forEach(variable -> add(variable.type()));
  }

  void add(HornProof proof) {
    proof.constraints().forEach(constraint -> add(constraint, true));
    for (Expr value : proof.values()) {
      add(value instanceof Var variable ? List.of(variable) : List.of());
      add(value, false);
    }
  }

  private void add(Type type) {
    data |= type.sort() == Sort.DATA;
    type.parts().forEach(this::add);
    if (type instanceof Type.Enumeration enumeration) {
      labels.computeIfAbsent(type, t -> enumeration.labels());
    } else if (type instanceof Type.Struct struct) {
      labels.computeIfAbsent(type, t -> struct.labels());
    }
  }

  void add(Expr expr, boolean proposition) {
    data |= expr.sort() == Sort.DATA;
    if (expr instanceof Expr.Call call) {
      Reading reading = new Reading(call.definition(), proposition);
      if (visiting.add(reading)) {
        call.definition().expressions().forEach(part -> add(part, proposition));
        readings.add(reading);
      }
    } else if (expr instanceof Expr.Label label) {
      add(label.owner());
    } else if (expr instanceof Expr.Quant quant) {
      add(quant.variables());
    }
    boolean logical =
        expr instanceof Expr.Quant || (expr instanceof Expr.App app && app.arg(0).isBool());
    expr.children().forEach(child -> add(child, proposition && logical));
  }
}
