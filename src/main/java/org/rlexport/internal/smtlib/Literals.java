package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Tables;

/** The values of one derivation as expressions, with its keys that are tables numbered. */
final class Literals {
  private final TermLowering lowering;
  private final Map<Term, Expr> done = new HashMap<>();
  private final Map<SmtSort, List<Term>> keys = new HashMap<>();
  private final List<Expr> lists = new ArrayList<>();

  Literals(TermLowering lowering, List<GroundClause> derivation) {
    this.lowering = lowering;
    derivation.forEach(step -> step.keys().forEach(this::number));
    Map<SmtSort, List<Term>> used = new HashMap<>();
    keys.forEach((sort, all) -> used.put(sort, List.copyOf(all)));
    for (SmtSort sort : lowering.keys.sorts()) {
      Expr list = Exprs.app(Op.FILLED, Tables.stored(Exprs.ZERO));
      for (Term key : used.getOrDefault(sort, List.of())) {
        list = Exprs.app(Op.UPDATE, list, number(key), of(key));
      }
      lists.add(list);
    }
  }

  /** The values of the variables that {@link KeyNumbers} adds to a clause. */
  List<Expr> numbering(GroundClause step) {
    return Stream.concat(lists.stream(), step.keys().stream().map(this::number)).toList();
  }

  private Expr number(Term key) {
    List<Term> met = keys.computeIfAbsent(key.sort(), sort -> new ArrayList<>());
    if (!met.contains(key)) {
      met.add(key);
    }
    return Exprs.num(met.indexOf(key));
  }

  Expr of(Term value) {
    Expr result = done.get(value);
    if (result == null) {
      List<Expr> args = value.args().stream().map(this::of).toList();
      if (value.is("store")) {
        Expr key = value.hasTableKey() ? number(value.arg(1)) : Tables.numbered(args.get(1));
        result = Exprs.app(Op.UPDATE, args.get(0), key, Tables.stored(args.get(2)));
      } else if (value.head() instanceof Term.Constructor made) {
        result = lowering.layout.construct(made, args);
      } else {
        result =
            value.is("const")
                ? Exprs.app(Op.FILLED, Tables.stored(args.get(0)))
                : lowering.lower(value);
      }
      done.put(value, result);
    }
    return result;
  }
}
