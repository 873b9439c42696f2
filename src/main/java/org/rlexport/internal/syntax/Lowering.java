package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;

/**
 * Rewrites what the model allows and the syntax does not: a node as a number, and a call that gives
 * a definition other values for the state than the current ones. Such a call goes to a variant of
 * the definition that takes them as parameters.
 */
final class Lowering {
  /** A definition, with those of its implicit parameters that become explicit. */
  private record Variant(Definition definition, List<Var> lifted) {}

  private final List<Node> nodes;
  private final Predicate<Definition> builtIn;
  private final Map<Variant, Definition> stubs = new HashMap<>();
  private final Set<Type> types = new LinkedHashSet<>();
  private final Map<Variant, Definition> variants = new LinkedHashMap<>();
  private final Map<Expr, Expr> withState = new HashMap<>();
  private final Map<Expr, Expr> inEdges = new HashMap<>();
  private int serial;

  /** A call of a built-in on the current state stays as it is. */
  Lowering(Machine machine, Predicate<Definition> builtIn) {
    this.builtIn = builtIn;
    this.nodes = machine.nodes();
  }

  /** The definitions that the lowered expressions call, each after those that it calls. */
  List<Definition> definitions() {
    return List.copyOf(variants.values());
  }

  /** The types of all that has been lowered or noted, each after its parts. */
  Set<Type> types() {
    return types;
  }

  void note(Type type) {
    if (!types.contains(type)) {
      type.parts().forEach(this::note);
      types.add(type);
    }
  }

  /** Keeps a definition even if nothing calls it. */
  void keep(Definition definition) {
    lower(definition.call(definition.explicitParameters()));
  }

  Expr lower(Expr expr) {
    return lower(expr, false);
  }

  /** An edge can call only definitions that stand before the machine and so see no state. */
  Expr lower(Expr expr, boolean inEdge) {
    Map<Expr, Expr> done = inEdge ? inEdges : withState;
    Expr result = done.get(expr);
    if (result == null) {
      result = rewrite(expr, inEdge);
      done.put(expr, result);
    }
    return result;
  }

  private Expr rewrite(Expr expr, boolean inEdge) {
    note(
        expr instanceof Expr.Label label
            ? label.owner()
            : expr instanceof Var variable ? variable.type() : Type.INT);
    if (expr instanceof Node node) {
      return Exprs.num(node.index());
    } else if (expr.equals(Var.NODE)) {
      return nodeNumber();
    } else if (expr instanceof Expr.Call call) {
      return call(call, inEdge);
    } else if (expr instanceof Expr.Quant quant) {
      quant.variables().forEach(variable -> note(variable.type()));
      List<Var> bound = local(quant.variables(), Var.Role.BOUND);
      return new Expr.Quant(
          quant.universal(), bound, lower(rename(quant.variables(), bound, quant.body()), inEdge));
    } else if (expr instanceof Expr.App app
        && app.op() == Op.EQ
        && app.arg(1) instanceof Node node) {
      if (app.arg(0).equals(Var.NODE)) {
        return app;
      } else if (app.arg(0) instanceof Node other) {
        return Expr.bool(node.equals(other));
      }
    }
    return Exprs.withChildren(
        expr, expr.children().stream().map(child -> lower(child, inEdge)).toList());
  }

  private Expr nodeNumber() {
    Expr number = Exprs.ZERO;
    for (Node node : nodes.subList(1, nodes.size())) {
      number = Exprs.app(Op.ITE, Exprs.at(node), Exprs.num(node.index()), number);
    }
    return number;
  }

  private Expr call(Expr.Call call, boolean inEdge) {
    Definition definition = call.definition();
    int explicit = definition.explicitParameters().size();
    List<Expr> implicit = call.args().subList(explicit, call.args().size());
    Expr.Call now = definition.call(call.args().subList(0, explicit));
    if (!call.equals(now) && call.equals(Var.old(now))) {
      return Var.old(call(now, inEdge));
    }
    boolean current = !inEdge && implicit.equals(definition.implicitParameters());
    if (current && builtIn.test(definition)) {
      return call;
    }
    List<Var> lifted = new ArrayList<>();
    List<Expr> args = new ArrayList<>(call.args().subList(0, explicit));
    for (int i = 0; i < implicit.size(); i++) {
      Var parameter = definition.implicitParameters().get(i);
      boolean stays =
          implicit.get(i).equals(parameter)
              && (parameter.equals(Var.NODE) || (current && isState(parameter)));
      if (!stays) {
        lifted.add(parameter);
        args.add(implicit.get(i));
      }
    }
    return variant(new Variant(definition, lifted))
        .call(args.stream().map(arg -> lower(arg, inEdge)).toList());
  }

  private Definition variant(Variant variant) {
    Definition result = variants.getOrDefault(variant, stubs.get(variant));
    if (result == null) {
      Definition definition = variant.definition();
      List<Var> given = new ArrayList<>(definition.explicitParameters());
      given.addAll(variant.lifted());
      List<Var> parameters = local(given, Var.Role.PARAMETER);
      String name =
          definition.name() + (variant.lifted().stream().anyMatch(Lowering::isState) ? "_of" : "");
      parameters.forEach(parameter -> note(parameter.type()));
      note(definition.type());
      if (definition.isRecursive()) {
        Definition stub = Definition.stub(name, parameters, definition.type());
        stubs.put(variant, stub);
        List<Expr> parts =
            definition.expressions().stream()
                .map(part -> lower(rename(given, parameters, part)))
                .toList();
        result = stub.recursive(parts.get(0), parts.subList(1, parts.size()), definition.span());
      } else {
        result =
            new Definition(
                name,
                parameters,
                new Typed(lower(rename(given, parameters, definition.body())), definition.type()));
      }
      variants.put(variant, result);
    }
    return result;
  }

  /** The variables of a binder, with a new one in place of each that belongs to the state. */
  private List<Var> local(List<Var> variables, Var.Role role) {
    return variables.stream().map(v -> isState(v) ? v.as(role, --serial) : v).toList();
  }

  private static Expr rename(List<Var> from, List<Var> to, Expr expr) {
    return from.equals(to) ? expr : Substitution.of(from, to).apply(expr);
  }

  private static boolean isState(Var variable) {
    return variable.role() == Var.Role.STATE || variable.role() == Var.Role.NODE;
  }
}
