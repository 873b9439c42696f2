package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser.ComponentContext;
import org.rlexport.internal.syntax.grammar.RlParser.DeclarationContext;
import org.rlexport.internal.syntax.grammar.RlParser.DefinitionContext;
import org.rlexport.internal.syntax.grammar.RlParser.FactContext;
import org.rlexport.internal.syntax.grammar.RlParser.FileContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.ScriptContext;
import org.rlexport.internal.syntax.grammar.RlParser.TheoremContext;

/** Reads an {@code .rl} file into a document whose names are resolved and whose types fit. */
public final class RlReader {
  private final Places places;
  private final Declarations declared;
  private final ExpressionReader expressions;
  private final List<List<Theorem>> groups = new ArrayList<>();
  private @Nullable Machine machine;

  private RlReader(Places places) {
    this.places = places;
    this.declared = new Declarations(places);
    this.expressions = new ExpressionReader(declared);
  }

  /** Throws a {@link Failure} at the first error. Needs a stack of {@link Limits#STACK_BYTES}. */
  public static Document read(Source source) {
    Places places = new Places(source);
    return new RlReader(places).file(BoundedParser.parse(places));
  }

  private Document file(FileContext file) {
    file.declaration().forEach(this::declaration);
    if (machine == null) {
      throw Failure.invalid(Span.of(places.source()), "the file declares no machine");
    }
    return new Document(
        machine,
        declared.definitions.all(),
        declared.components.all(),
        declared.facts.all(),
        groups);
  }

  private void declaration(DeclarationContext declaration) {
    Span keyword = places.of(declaration.getStart());
    if (declaration.definition() != null) {
      definition(declaration.definition());
    } else if (declaration.fact() != null) {
      fact(declaration.fact());
    } else if (declaration.machine() != null) {
      if (machine != null) {
        throw Failure.invalid(
            keyword, "a file has one machine, and '" + machine.name() + "' is already declared");
      }
      machine = new MachineReader(declared, expressions).read(declaration.machine());
    } else if (machine == null) {
      throw Failure.invalid(
          keyword, "'" + declaration.getStart().getText() + "' must come after the machine");
    } else if (declaration.component() != null) {
      component(declaration.component(), machine);
    } else if (declaration.theorem() != null) {
      group(List.of(declaration.theorem()), machine);
    } else if (declaration.mutual().theorem().size() < 2) {
      throw Failure.invalid(keyword, "a 'mutual' needs at least two theorems");
    } else {
      group(declaration.mutual().theorem(), machine);
    }
  }

  private void definition(DefinitionContext definition) {
    String name = definition.name().getText();
    List<Var> parameters = declared.parameters(definition.parameters());
    if (parameters.isEmpty() && declared.variables.find(name) != null) {
      throw places.error(definition.name(), "'" + name + "' is already the name of a variable");
    }
    Environment environment = Environment.STATE.with(parameters);
    if (machine == null) {
      environment = environment.withoutState("a definition before the machine sees none");
    }
    Expr body = expressions.term(definition.expr(), environment).expr();
    declared.definitions.declare(definition.name(), new Definition(name, parameters, body));
  }

  private void component(ComponentContext component, Machine whole) {
    List<NameContext> names = component.names() == null ? List.of() : component.names().name();
    List<Edge> edges = names.stream().map(declared.edges::resolve).toList();
    NameContext name = component.name();
    declared.components.declare(
        name, Scope.component(name.getText(), whole, edges, places.of(name)));
  }

  private void fact(FactContext fact) {
    List<Var> parameters = declared.parameters(fact.parameters());
    Environment environment =
        Environment.STATE.with(parameters).withoutState("a fact mentions only its parameters");
    Expr statement = expressions.formula(fact.expr(), environment);
    List<Using> using = new ArrayList<>();
    fact.using().forEach(clause -> using.addAll(expressions.using(clause, environment)));
    Map<String, String> scripts = new HashMap<>();
    for (ScriptContext script : fact.script()) {
      if (scripts.put(script.prover.getText(), script(script.SCRIPT().getSymbol())) != null) {
        throw places.error(script, "this fact already has a script for " + script.prover.getText());
      }
    }
    NameContext name = fact.name();
    declared.facts.declare(
        name,
        new Fact(
            name.getText(),
            parameters,
            statement,
            scripts.get("coq"),
            scripts.get("isabelle"),
            using,
            places.of(name)));
  }

  private String script(Token token) {
    String text = token.getText();
    if (text.indexOf(SourceFiles.UNDECODED) >= 0) {
      throw SourceFiles.strayCharacter(places.of(token), SourceFiles.UNDECODED);
    }
    return text.substring(3, text.length() - 3);
  }

  private void group(List<TheoremContext> members, Machine whole) {
    Set<String> names =
        members.stream().map(member -> member.title.getText()).collect(Collectors.toSet());
    Map<String, Var> shared = new HashMap<>();
    List<Theorem> group = new ArrayList<>();
    for (TheoremContext member : members) {
      Theorem theorem = theorem(member, whole, names);
      if (members.size() > 1 && theorem.system() != ProofSystem.INDUCTIVE) {
        throw places.error(
            member.system, "the theorems of a 'mutual' are proved in the inductive system");
      }
      for (Var parameter : theorem.claim().parameters()) {
        Var other = shared.putIfAbsent(parameter.name(), parameter);
        if (other != null && !other.equals(parameter)) {
          throw places.error(
              member.parameters(),
              "parameter '" + other + "' has type " + other.type() + " elsewhere in this 'mutual'");
        }
      }
      group.add(theorem);
    }
    groups.add(group);
  }

  private Theorem theorem(TheoremContext theorem, Machine whole, Set<String> unfinished) {
    List<Var> parameters = declared.parameters(theorem.parameters());
    Scope scope =
        theorem.scope == null ? whole.whole() : declared.components.resolve(theorem.scope);
    Environment environment = Environment.STATE.with(parameters);
    Expr left = expressions.formula(theorem.formula().left, environment);
    Expr right = expressions.formula(theorem.formula().right, environment);
    Claim claim =
        new Claim(theorem.title.getText(), parameters, left, right, places.of(theorem.title));
    declared.theorems.declare(theorem.title, claim);
    ProofSystem system =
        theorem.system == null
            ? ProofSystem.INDUCTIVE
            : declared.choice(theorem.system, "proof system", List.of(ProofSystem.values()));
    return new Theorem(
        claim,
        scope,
        system,
        new ProofReader(declared, environment, unfinished).block(theorem.block()));
  }
}
