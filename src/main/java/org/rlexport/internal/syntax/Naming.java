package org.rlexport.internal.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Notation;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Gives everything in a document a legal name that nothing else of its kind has. */
final class Naming {
  /** The names of one name space. */
  static final class Space {
    private final Identifiers supply;
    private final Map<Object, String> given = new HashMap<>();

    Space(Predicate<String> taken) {
      supply = new Identifiers(taken);
    }

    String of(Object thing, String wish) {
      return given.computeIfAbsent(thing, key -> supply.fresh(wish));
    }
  }

  private final Space values = new Space(name -> false);
  private final Set<Var> qualified = new HashSet<>();
  private final Set<String> labels = new HashSet<>();
  private final Map<Class<?>, Space> others = new HashMap<>();

  /** The machine's variables are named first, so that they keep their names. */
  Naming(Machine machine) {
    machine.shared().forEach(this::of);
    for (ProcessFamily process : machine.processes()) {
      qualified.addAll(process.variables());
      labels.add(values.of(process, process.name()));
      process.locals().forEach(local -> labels.add(ProcessFamily.bare(local.name())));
    }
  }

  String of(Expr.Named constant) {
    if (constant instanceof Expr.Label label
        && label.owner() instanceof Type.Enumeration type
        && type.nodes()) {
      return label.name();
    }
    return constant instanceof Node
        ? of(constant, constant.name())
        : values.of(constant, constant.name());
  }

  /** Whether the built-in of this name can be written, and from now on nothing else is so named. */
  boolean reserves(Definition builtIn) {
    return of(builtIn).equals(builtIn.name());
  }

  /** Keeps the names of an enumeration clear of local variables. */
  void declare(Type.Enumeration type) {
    type.labels().forEach(label -> labels.add(of(label)));
  }

  String of(Var variable) {
    return qualified.contains(variable) ? variable.name() : values.of(variable, variable.name());
  }

  String of(Definition definition) {
    String name = Identifiers.legal(definition.name());
    boolean hides = NameResolver.isFunction(name) && !definition.explicitParameters().isEmpty();
    return values.of(definition, hides ? name + "_" : name);
  }

  /** The name of a node, an edge, a component, a fact or a claim. */
  String of(Object thing, String wish) {
    return others
        .computeIfAbsent(thing.getClass(), kind -> new Space(name -> false))
        .of(thing, wish);
  }

  /**
   * The notation of one declaration: its own variables hide nothing that the expressions name. The
   * index of a process keeps its name.
   */
  Notation within(List<Expr> lowered, @Nullable Var index) {
    Set<String> mentioned = new HashSet<>();
    for (Expr part : Exprs.subexpressions(lowered)) {
      if (part instanceof Var variable && variable.role() == Var.Role.STATE) {
        mentioned.add(of(variable));
      } else if (part instanceof Expr.Call call) {
        mentioned.add(of(call.definition()));
      }
    }
    Space locals = new Space(name -> mentioned.contains(name) || labels.contains(name));
    if (index != null) {
      locals.given.put(index, index.name());
      mentioned.add(index.name());
    }
    return new Notation(
        v ->
            v.role() == Var.Role.STATE
                ? of(v)
                : locals.of(v, v.name() + (v.role() == Var.Role.HAVOC ? "'" : "")),
        this::of,
        this::of);
  }
}
