package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * What one statement theory has to define, import and keep free. An input that uses none of the
 * later theories imports and reserves nothing for them.
 *
 * @param definitions those that the machine, the claims, the equations and the scripts need, each
 *     after its own
 * @param labels the values of its enumerations and the fields of its records
 * @param imports the trusted theories beyond {@code RL_Machine}
 * @param words the constants that it mentions and that are not reserved in every statement
 */
record StatementNeeds(
    Set<Definition> definitions,
    List<Expr.Label> labels,
    SortedSet<String> imports,
    Set<String> words) {
  static final String DATA = "RL_Data";

  static StatementNeeds of(Development development) {
    Machine machine = development.machine();
    List<Expr> formulas = formulas(development);
    Set<Definition> definitions = Exprs.definitions(formulas);
    for (Definition definition : definitions) {
      formulas.addAll(definition.parameters());
      formulas.addAll(definition.expressions());
    }
    Set<Type> types = new LinkedHashSet<>();
    Set<Op> operators = EnumSet.noneOf(Op.class);
    for (Expr part : Exprs.subexpressions(formulas)) {
      if (part instanceof Expr.App app) {
        operators.add(app.op());
      } else if (part instanceof Var variable) {
        collect(variable.type(), types);
      } else if (part instanceof Expr.Label label) {
        collect(label.owner(), types);
      } else if (part instanceof Expr.Quant quant) {
        quant.variables().forEach(variable -> collect(variable.type(), types));
      }
    }
    SortedSet<String> imports = new TreeSet<>();
    Set<String> words = new HashSet<>();
    if (types.stream().anyMatch(type -> type.sort() == Sort.DATA)
        || operators.stream().anyMatch(op -> op.signature().result() == Sort.DATA)) {
      operators.addAll(List.of(Op.PART, Op.UPDATE, Op.BOX, Op.UNBOX));
      words.add("number_at");
    }
    for (Op op : operators) {
      op.symbol()
          .ifPresent(
              symbol -> {
                words.add(shortName(symbol));
                if (symbol.isabelle().startsWith("RL_")) {
                  imports.add(symbol.isabelle().substring(0, symbol.isabelle().indexOf('.')));
                }
              });
    }
    if (definitions.stream().anyMatch(Definition::isRecursive)) {
      imports.add("RL_Recursion");
      words.add("recursive");
    }
    if (!machine.processes().isEmpty()) {
      imports.add("RL_Processes");
      words.addAll(
          List.of("single", "single_in_data", "family", "couple", "interleaving", "is_at"));
    }
    if (!machine.isPlain()) {
      imports.add("RL_TypedMachine");
      words.addAll(List.of("TypedMachine", "UNIV", "is_state_of", "moves_of", "states_of"));
    } else if (definitions.stream().anyMatch(machine::isStuck)) {
      words.add("is_state");
    }
    return new StatementNeeds(
        definitions,
        types.stream().flatMap(type -> labels(type).stream()).toList(),
        imports,
        words);
  }

  /** The facts that equate each recursive definition with its body. */
  static List<Fact> equations(Document document) {
    return document.facts().subList(0, document.facts().size() - document.statedFacts().size());
  }

  /** The guards and the assigned values. */
  static List<Expr> formulas(Machine machine) {
    List<Expr> formulas = new ArrayList<>();
    for (Edge edge : machine.edges()) {
      formulas.add(edge.guard());
      formulas.addAll(edge.updates().values());
      formulas.addAll(edge.choices());
    }
    return formulas;
  }

  private static List<Expr> formulas(Development development) {
    List<Expr> formulas = new ArrayList<>(development.machine().variables());
    formulas.addAll(formulas(development.machine()));
    HornProof horn = development.document().horn();
    if (horn != null) {
      formulas.addAll(horn.constraints());
      formulas.addAll(horn.values());
    }
    Stream.concat(
            development.theorems().stream().map(Checked::claim),
            development.refutations().stream().map(Development.Refutation::claim))
        .forEach(
            claim -> {
              formulas.addAll(List.of(claim.left(), claim.right()));
              formulas.addAll(claim.parameters());
            });
    Stream.concat(Scripts.facts(development).stream(), equations(development.document()).stream())
        .forEach(
            fact -> {
              formulas.add(fact.statement());
              formulas.addAll(fact.parameters());
            });
    return formulas;
  }

  private static void collect(Type type, Set<Type> types) {
    if (types.add(type)) {
      type.parts().forEach(part -> collect(part, types));
    }
  }

  private static List<Expr.Label> labels(Type type) {
    if (type instanceof Type.Enumeration enumeration) {
      return enumeration.labels();
    }
    return type instanceof Type.Struct struct ? struct.labels() : List.of();
  }

  static String shortName(Op.Symbol symbol) {
    return symbol.isabelle().substring(symbol.isabelle().lastIndexOf('.') + 1);
  }
}
