package org.rlexport.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.syntax.RlPrinter;

/** A machine with theorems about it: what one {@code .rl} file says. */
public final class Theory {
  final Document document;

  private Theory(Document document) {
    this.document = document;
  }

  /**
   * {@return a builder of a theory}
   *
   * @param machine the machine that its theorems are about
   */
  public static Builder builder(Machine machine) {
    return new Builder(machine);
  }

  /**
   * {@return the theory in an {@code .rl}, {@code .smt2} or {@code .sl} file}
   *
   * @param file the file
   */
  public static Theory read(Path file) {
    return new Theory(Calls.deeply(Input.file(file.toString(), null).reader()));
  }

  /**
   * {@return a Horn or SyGuS problem, to be proved by another solver's answer}
   *
   * @param problem an {@code .smt2} or {@code .sl} file
   * @param model a file of {@code define-fun}s
   */
  public static Theory read(Path problem, Path model) {
    return new Theory(Calls.deeply(Input.file(problem.toString(), model.toString()).reader()));
  }

  /**
   * {@return the theory in a text}
   *
   * @param name a file name, for diagnostics; its extension tells the format
   * @param text the text
   */
  public static Theory parse(String name, String text) {
    return new Theory(Calls.deeply(Input.text(name, text).reader()));
  }

  /** {@return the text of an {@code .rl} file that reads back to the same theorems} */
  public String toRl() {
    return Calls.deeply(() -> RlPrinter.print(document));
  }

  /** Collects theorems in order. For one thread at a time. */
  public static final class Builder {
    private final Machine machine;
    private final List<List<org.rlexport.internal.model.Theorem>> groups = new ArrayList<>();

    private Builder(Machine machine) {
      this.machine = machine;
    }

    /**
     * {@return this builder}
     *
     * @param theorem the next theorem, which may use the earlier ones
     */
    public Builder theorem(Theorem theorem) {
      groups.add(List.of(theorem.of(machine)));
      return this;
    }

    /**
     * {@return this builder}
     *
     * @param members two or more theorems of the inductive system, each with the others as
     *     hypotheses
     */
    public Builder mutual(Theorem... members) {
      Calls.require(members.length > 1, "a mutual needs at least two theorems");
      Calls.requireDistinct(
          "parameters of different types",
          Arrays.stream(members)
              .flatMap(m -> m.claim.parameters().stream())
              .distinct()
              .map(Var::name));
      groups.add(Arrays.stream(members).map(member -> member.of(machine)).toList());
      return this;
    }

    /** {@return the theory, with the components and facts that its proofs mention} */
    public Theory build() {
      Document document = Calls.deeply(this::document);
      Calls.requireDistinct("theorems", document.theorems().stream().map(t -> t.claim().name()));
      Calls.requireDistinct("components", document.components().stream().map(Scope::name));
      Calls.requireDistinct("facts", document.facts().stream().map(fact -> fact.name()));
      return new Theory(document);
    }

    private Document document() {
      Scoping scoping = new Scoping(machine.machine);
      Set<Scope> components = new LinkedHashSet<>();
      Set<org.rlexport.internal.model.Fact> facts = new LinkedHashSet<>();
      for (var theorem : groups.stream().flatMap(List::stream).toList()) {
        scoping.checkTheorem(theorem);
        theorem
            .proof()
            .flattened()
            .forEach(step -> step.origin().using().forEach(using -> collect(using.fact(), facts)));
        components.add(theorem.scope());
      }
      facts.forEach(scoping::checkFact);
      scoping.checkEdges();
      components.remove(machine.machine.whole());
      return new Document(
          machine.machine,
          List.copyOf(scoping.recursive),
          List.copyOf(components),
          List.copyOf(facts),
          groups);
    }

    private static void collect(
        org.rlexport.internal.model.Fact fact, Set<org.rlexport.internal.model.Fact> facts) {
      if (!facts.contains(fact)) {
        fact.using().forEach(using -> collect(using.fact(), facts));
        facts.add(fact);
      }
    }
  }
}
