package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.coq.checker.Bytes;
import org.rlexport.internal.coq.checker.CoqTerms;
import org.rlexport.internal.coq.checker.OpenGoal;
import org.rlexport.internal.coq.checker.PlanWriter;
import org.rlexport.internal.coq.layout.Library;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.Gallina;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFact;
import org.rlexport.internal.plan.Plan;

/** The arithmetic of one unit: its data, its checks, and the facts that they draw on. */
final class Setting {
  /** The fewest bytes that are worth a part of their own. */
  private static final int LEAST_PART = 40_000;

  /** The most parts of one check; each computes the sequents anew. */
  private static final int MOST_PARTS = 8;

  private final Context context;
  private final Unit unit;
  private final List<Var> parameters;
  private final List<Var> typed;
  private final Section.Blame blame;
  private final Set<Definition> definitions = new LinkedHashSet<>();
  private final Map<Object, Integer> places = new HashMap<>();
  private final List<String> facts = new ArrayList<>();
  private final List<String> proofs = new ArrayList<>();
  private final Map<Region, String> regions = new HashMap<>();
  private final StringBuilder data = new StringBuilder();
  private final List<Section> sections = new ArrayList<>();
  private int checks;

  /** With {@code bounded}, the nats among the parameters are known not to be negative. */
  Setting(Context context, Unit unit, List<Var> parameters, boolean bounded, Section.Blame blame) {
    this.context = context;
    this.unit = unit;
    this.parameters = parameters;
    this.typed = bounded ? parameters : List.of();
    this.blame = blame;
  }

  Unit unit() {
    return unit;
  }

  List<Var> parameters() {
    return parameters;
  }

  /** The numbers of the nats among these parameters, as a Coq list. */
  String nats(List<Var> some) {
    return Syntax.positives(
        some.stream()
            .filter(v -> v.type() == Type.NAT)
            .map(v -> parameters.indexOf(v) + 1)
            .toList());
  }

  private CoqTerms terms() {
    return new CoqTerms(
        context.statement().variables(), d -> context.environment().label(d, unit, definitions));
  }

  String term(Expr expr) {
    return terms().with(parameters).of(expr).toString();
  }

  void add(String definitions) {
    data.append(definitions);
  }

  /** Gives an expression the unit's name for this role. */
  void define(String role, Expr expr) {
    add(Fragment.SETTING.of("define", unit.name(role), term(expr)));
  }

  String region(Region region) {
    if (!regions.containsKey(region)) {
      String name = unit.name("region" + (regions.size() + 1));
      List<String> rows = new ArrayList<>();
      region.rows().forEach((node, row) -> rows.add("row " + node.index() + " " + term(row)));
      add(Fragment.SETTING.of("region", name, Syntax.pieces(rows, Statement.GROUP)));
      regions.put(region, name);
    }
    return Objects.requireNonNull(regions.get(region));
  }

  List<String> regions(List<Region> some) {
    return some.stream().map(this::region).toList();
  }

  /** Has the checker prove a list of sequents, and returns the name of that proof. */
  String check(String sequents, List<Obligation> obligations, Origin origin) {
    List<Bytes> plans = obligations.stream().map(this::plan).toList();
    int total = plans.stream().mapToInt(Bytes::size).sum();
    int size = total / Math.max(1, Math.min(MOST_PARTS, total / LEAST_PART / 2 * 2)) + 1;
    String name = unit.name("check" + ++checks);
    Section.Blame step = new Section.Blame(origin.span(), "`" + origin.label() + "`", obligations);
    List<String> parts = new ArrayList<>();
    int stop = 0;
    do {
      int start = stop;
      Bytes bytes = new Bytes();
      while (stop < plans.size() && bytes.size() < size) {
        bytes.append(plans.get(stop++));
      }
      boolean last = stop == plans.size();
      String part = start == 0 && last ? name : name + "_from" + start;
      String text =
          Fragment.SETTING.of("bytes", part + "_plans", bytes.rows())
              + Fragment.SETTING.of("check", unit, part, sequents, start, stop, last);
      sections.add(new Section(unit, Section.Place.CHECK, origin.label(), text, step));
      parts.add(part);
    } while (stop < plans.size());
    return parts.size() == 1 ? name : "(" + String.join(" (", parts) + ")".repeat(parts.size());
  }

  /** The bytes of the obligation's plan. One that has none is left to Coq's own tactics. */
  Bytes plan(Obligation obligation) {
    int bounds =
        switch (obligation.purpose()) {
          case FACT, RUN -> 0;
          default -> Exprs.bounds(parameters).size() + context.natCount();
        };
    CoqTerms terms = terms();
    CoqTerms.View view = terms.with(parameters);
    Edge edge = obligation.edge();
    if (edge != null && obligation.purpose() != Obligation.Purpose.RUN) {
      view.take(edge);
    }
    Plan plan =
        context.certificate().plan(obligation).orElseGet(() -> leaveOpen(obligation, bounds));
    return new PlanWriter(terms, view, this::place, obligation.sequent()).write(plan, bounds);
  }

  private Plan leaveOpen(Obligation obligation, int bounds) {
    OpenGoal open = OpenGoal.of(obligation, bounds);
    Fact fact = open.fact();
    if (!places.containsKey(fact)) {
      String name = unit.name("open" + (facts.size() + 1));
      learn(
          fact,
          fact.parameters(),
          fact.statement(),
          name + CoqEnvironment.arguments(fact.parameters()));
      Gallina coq = new Gallina(context.environment(), v -> null);
      String text =
          Fragment.SETTING.of(
              "open",
              name,
              coq.binders(fact.parameters()),
              coq.argument(fact.statement(), true),
              context.environment().functions(fact.statement()));
      Origin origin = obligation.origin();
      Section.Blame step = new Section.Blame(origin.span(), origin.label(), List.of(obligation));
      sections.add(new Section(unit, Section.Place.MAIN, obligation.demand(), text, step));
      context.use(Library.FALLBACK);
    }
    return open.plan();
  }

  private int place(Lemma lemma) {
    Object key =
        lemma instanceof Lemma.Library library ? library.fact() : ((Lemma.User) lemma).fact();
    Integer known = places.get(key);
    if (known != null) {
      return known;
    } else if (key instanceof LibraryFact fact) {
      String module = context.library().moduleOf(fact);
      context.use(module);
      String lemmaAt = module + "." + fact.name() + CoqEnvironment.arguments(fact.parameters());
      return learn(fact, fact.parameters(), fact.statement(), "surely (" + lemmaAt + ")");
    }
    Fact fact = (Fact) key;
    Unit owner = context.unitOf(fact);
    unit.need(owner);
    return learn(fact, fact.parameters(), fact.matrix(), owner.name("fact") + " values");
  }

  private int learn(Object fact, List<Var> variables, Expr statement, String proof) {
    facts.add(terms().with(variables).of(statement).toString());
    proofs.add(proof);
    places.put(fact, facts.size());
    return facts.size();
  }

  /** The sections so far: the data, the checks, and the proof that the setting is true. */
  List<Section> sections() {
    add(
        Fragment.SETTING.of(
            "setting", unit, context.environment().data(definitions), facts, nats(typed)));
    List<Section> result = new ArrayList<>();
    result.add(
        new Section(
            unit, Section.Place.DATA, blame.subject() + ", as data", data.toString(), blame));
    result.addAll(sections);
    result.add(
        main(
            "what the plans draw on",
            Fragment.SETTING.of("ground", unit, !definitions.isEmpty(), proofs)));
    return result;
  }

  /** The sections so far, and one that concludes from them. */
  List<Section> endingWith(String title, String text) {
    return Stream.concat(sections().stream(), Stream.of(main(title, text))).toList();
  }

  /** A section of the main file that is the unit's as a whole. */
  Section main(String title, String text) {
    return new Section(unit, Section.Place.MAIN, title, text, blame);
  }
}
