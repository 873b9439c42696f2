package org.rlexport.internal.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser;
import org.rlexport.internal.syntax.grammar.RlParser.ComponentContext;
import org.rlexport.internal.syntax.grammar.RlParser.DeclarationContext;
import org.rlexport.internal.syntax.grammar.RlParser.DefinitionContext;
import org.rlexport.internal.syntax.grammar.RlParser.FactContext;
import org.rlexport.internal.syntax.grammar.RlParser.InclusionContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.ScriptContext;
import org.rlexport.internal.syntax.grammar.RlParser.TheoremContext;

/** Reads an {@code .rl} file into a document whose names are resolved and whose types fit. */
public final class RlReader {
  private final Places places;
  private final Declarations declared;
  private final ExpressionReader expressions;
  private final List<List<Theorem>> groups = new ArrayList<>();
  private final Errors errors;
  private final Imports imports;

  private RlReader(Source source, Errors errors, Imports imports) {
    this.places = new Places(source);
    this.errors = errors;
    this.imports = imports;
    this.declared = new Declarations(places, errors);
    this.expressions = new ExpressionReader(declared);
  }

  /** Throws a {@link Failure} with all the errors. Needs a stack of {@link Limits#STACK_BYTES}. */
  public static Document read(Source source) {
    Errors errors = new Errors();
    Imports imports = new Imports(path -> SourceFiles.read(path, path.toString()));
    return errors.outcome(() -> new RlReader(source, errors, imports).document());
  }

  /**
   * Reads as much as can be read. {@code files} gives each imported file, or throws a {@link
   * Failure}.
   */
  public static Draft draft(Source source, Function<Path, Source> files) {
    Errors errors = new Errors();
    RlReader reader = new RlReader(source, errors, new Imports(files));
    List<Document> read = new ArrayList<>();
    List<Finding> found = List.of();
    try {
      errors.outcome(() -> read.add(reader.document()));
    } catch (Failure failure) {
      found = failure.findings();
    }
    return new Draft(
        Indexer.of(reader.declared, new HashMap<>()), read.stream().findFirst(), found);
  }

  /** A file of definitions and facts alone gets a machine that does nothing. */
  private Document document() {
    Machine machine = file().machine;
    if (machine == null) {
      Span whole = Span.of(places.source());
      if (errors.isEmpty()
          && Stream.of(declared.types, declared.definitions, declared.facts)
              .allMatch(table -> table.names().isEmpty())) {
        throw Failure.invalid(whole, "the file declares no machine");
      }
      machine = new Machine("Library", List.of(), List.of(new Node("idle", 0)), List.of(), whole);
    }
    return new Document(
        machine,
        declared.definitions.all(),
        declared.components.all(),
        declared.facts.all(),
        groups,
        declared.wording);
  }

  private Declarations file() {
    boolean machineBroken = false;
    declared.parsed = BoundedParser.parse(places, errors, RlParser::file).declaration();
    for (DeclarationContext declaration : declared.parsed) {
      machineBroken |=
          declaration.exception != null && declaration.getStart().getText().equals("machine");
      if (declaration.exception == null && !machineBroken) {
        List<NameContext> names =
            ((ParserRuleContext) declaration.getChild(0)).getRuleContexts(NameContext.class);
        errors.declaring(names.stream().limit(1).toList(), () -> declaration(declaration));
      }
    }
    return declared;
  }

  private void declaration(DeclarationContext declaration) {
    Span keyword = places.of(declaration.getStart());
    Machine machine = declared.machine;
    if (declaration.inclusion() != null) {
      include(declaration.inclusion());
    } else if (declaration.typeDeclaration() != null) {
      new TypeReader(declared).declaration(declaration.typeDeclaration());
    } else if (declaration.definition() != null) {
      definition(declaration.definition());
    } else if (declaration.fact() != null) {
      fact(declaration.fact());
    } else if (declaration.machine() != null) {
      if (machine != null) {
        throw Failure.invalid(
            keyword, "a file has one machine, and '" + machine.name() + "' is already declared");
      }
      declared.machine = new MachineReader(declared, expressions).read(declaration.machine());
    } else if (machine == null) {
      throw errors.unknown(
          "{",
          () ->
              Failure.invalid(
                  keyword,
                  "'" + declaration.getStart().getText() + "' must come after the machine"));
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

  private void include(InclusionContext line) {
    try {
      Declarations imported =
          imports.of(line, places, source -> new RlReader(source, errors, imports).file());
      declared.included.put(line, imported);
      declared.include(imported, places.of(line));
    } catch (Failure failure) {
      errors.markAllBroken();
      throw failure;
    }
  }

  private void definition(DefinitionContext line) {
    String name = line.name().getText();
    List<Var> parameters = declared.parameters(line.parameters());
    if (parameters.isEmpty()) {
      declared.requireUnambiguous(line.name(), declared.definitions);
    }
    Environment environment = Environment.STATE.with(parameters);
    if (declared.machine == null) {
      environment = environment.withoutState("a definition before the machine sees none");
    }
    Definition definition;
    if (line.type() == null) {
      if (line.measure() != null) {
        throw places.error(
            line.name(),
            "a definition with a measure needs a type",
            "write: def " + name + "(…) : TYPE = … decreases MEASURE;");
      }
      definition =
          new Definition(name, parameters, expressions.term(line.expr(), environment).typed());
    } else {
      Type type = new TypeReader(declared).type(line.type());
      Definition stub = Definition.stub(name, parameters, type);
      Environment inside =
          line.measure() == null
              ? environment
              : environment.at(new Environment.Site(null, stub, null, null, false));
      List<Expr> measure = expressions.measure(line.measure(), inside);
      Operand body = expressions.term(line.expr(), inside);
      Expr content = errors.attempt(() -> body.map(typed -> typed.assignedTo(type)), type.zero());
      definition =
          places.at(line.name(), () -> stub.recursive(content, measure, places.of(line.name())));
    }
    declared.definitions.declare(line.name(), definition);
  }

  private void component(ComponentContext component, Machine whole) {
    List<Edge> edges = new ArrayList<>();
    component
        .edgeName()
        .forEach(
            edge -> errors.declaring(List.of(), () -> edges.add(declared.edges.resolve(edge))));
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
    fact.using().stream()
        .flatMap(clause -> clause.reference().stream())
        .forEach(
            call ->
                errors.declaring(List.of(), () -> using.add(expressions.using(call, environment))));
    if (fact.measure().size() > 1) {
      throw places.error(fact.measure(1), "this fact already has a measure");
    }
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
            places.of(name),
            expressions.measure(fact.measure(0), environment)));
  }

  private String script(Token token) {
    String text = token.getText();
    if (text.indexOf(SourceFiles.UNDECODED) >= 0) {
      throw SourceFiles.strayCharacter(places.of(token), SourceFiles.UNDECODED);
    }
    return text.substring(3, text.length() - 3);
  }

  private void group(List<TheoremContext> written, Machine whole) {
    List<TheoremContext> members =
        written.stream().filter(member -> member.exception == null).toList();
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
        theorem.scope == null
            ? whole.whole()
            : errors.attempt(() -> declared.components.resolve(theorem.scope), whole.whole());
    Environment environment = Environment.STATE.with(parameters);
    Expr left = expressions.formula(theorem.formula().left, environment);
    Expr right = expressions.formula(theorem.formula().right, environment);
    Modality modality =
        switch (theorem.formula().modality.getText()) {
          case "always" -> Modality.ALWAYS;
          case "eventually" -> Modality.EVENTUALLY;
          default -> Modality.LEADS_TO;
        };
    Claim claim =
        new Claim(
            theorem.title.getText(), parameters, left, modality, right, places.of(theorem.title));
    declared.theorems.declare(theorem.title, claim);
    ProofSystem system =
        theorem.system == null
            ? ProofSystem.INDUCTIVE
            : errors.attempt(
                () ->
                    declared.choice(theorem.system, "proof system", List.of(ProofSystem.values())),
                ProofSystem.INDUCTIVE);
    return new Theorem(
        claim, scope, system, new ProofReader(declared, claim, unfinished).block(theorem.block()));
  }
}
