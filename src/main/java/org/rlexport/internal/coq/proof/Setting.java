package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
import org.rlexport.internal.coq.statement.CoqSort;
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
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFact;
import org.rlexport.internal.plan.Plan;

/** The arithmetic of one unit: its data, its checks, and the facts that they draw on. */
final class Setting {
  /** The fewest numbers that are worth a part of their own. */
  private static final int LEAST_PART = 40_000;

  /** The most parts of one check; each computes the sequents anew. */
  private static final int MOST_PARTS = 8;

  private final Context context;
  private final Unit unit;
  private final List<Var> parameters;
  private final String kind;
  private final Section.Blame blame;
  private final Set<Definition> definitions = new LinkedHashSet<>();
  private final Map<Object, Integer> places = new HashMap<>();
  private final List<String> facts = new ArrayList<>();
  private final List<String> proofs = new ArrayList<>();
  private final Map<Region, String> regions = new HashMap<>();
  private final StringBuilder data = new StringBuilder();
  private final List<Section> sections = new ArrayList<>();
  private List<Var> ghosts = List.of();
  private int names;

  /** The kind tells the template which limits plans may draw on. */
  Setting(Context context, Unit unit, List<Var> parameters, String kind, Section.Blame blame) {
    this.context = context;
    this.unit = unit;
    this.parameters = parameters;
    this.kind = kind;
    this.blame = blame;
  }

  Unit unit() {
    return unit;
  }

  List<Var> parameters() {
    return parameters;
  }

  /** What a proof that has introduced a parameter calls it. */
  String name(Var parameter) {
    return "p" + (parameters.indexOf(parameter) + 1);
  }

  /** The same as a {@code value}. */
  String value(Var parameter) {
    return CoqSort.of(parameter).injection + " " + name(parameter);
  }

  /** The proof of a limit, taken from {@code own}, which proves all in a list of limits. */
  static String ownLimit(int index) {
    return "(proj1 " + "(proj2 ".repeat(index) + "own" + ")".repeat(index + 1);
  }

  /** Defines the limits of some of the parameters, and returns the name. */
  String limits(String role, List<Var> some) {
    Map<String, String> limits = new LinkedHashMap<>();
    some.forEach(
        v ->
            v.limit()
                .ifPresent(
                    limit -> limits.put(String.valueOf(parameters.indexOf(v) + 1), term(limit))));
    add(Fragment.SETTING.of("limits", unit.name(role), limits));
    return unit.name(role);
  }

  /** From now on, these are the ghosts. */
  void haunt(List<Var> next) {
    ghosts = next;
  }

  private CoqTerms terms() {
    return new CoqTerms(
        context.statement().variables(),
        call -> context.environment().label(call, unit, definitions));
  }

  CoqTerms.View view() {
    return terms().with(parameters, ghosts);
  }

  String term(Expr expr) {
    return view().of(expr).toString();
  }

  List<String> terms(List<? extends Expr> exprs) {
    return exprs.stream().map(this::term).toList();
  }

  /** A name that the unit has not used. */
  String fresh(String role) {
    return unit.name(role + ++names);
  }

  void add(String definitions) {
    data.append(definitions);
  }

  /** Gives an expression the unit's name for this role. */
  void define(String role, Expr expr) {
    add(Fragment.SETTING.of("define", unit.name(role), term(expr)));
  }

  /** The same in the model, which every unit can read. */
  Section share(String role, Expr expr) {
    String term = terms().abbreviating(parameters).of(expr).toString();
    String text = Fragment.SETTING.of("define", unit.name(role), term);
    return new Section(unit, Section.Place.MODEL, blame.subject(), text, blame);
  }

  String region(Region region) {
    if (!regions.containsKey(region)) {
      String name = unit.name("region" + (regions.size() + 1));
      List<String> rows = new ArrayList<>();
      region.rows().forEach((node, row) -> rows.add("row " + node.index() + " " + term(row)));
      Shapes shapes = new Shapes(name + "_shape", rows);
      add(shapes.definitions());
      add(Fragment.SETTING.of("region", name, Syntax.pieces(shapes.terms(), Statement.GROUP)));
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
    String name = fresh("check");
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
      sections.add(
          new Section(
              unit, Section.Place.CHECK, origin.label(), text, step, text.length() + bytes.size()));
      parts.add(part);
    } while (stop < plans.size());
    return parts.size() == 1 ? name : "(" + String.join(" (", parts) + ")".repeat(parts.size());
  }

  /** The bytes of the obligation's plan. One that has none is left to Coq's own tactics. */
  Bytes plan(Obligation obligation) {
    CoqTerms terms = terms();
    CoqTerms.View view = terms.with(parameters, ghosts);
    Edge edge = obligation.edge();
    if (edge != null && obligation.purpose() != Obligation.Purpose.RUN) {
      view.take(edge);
    }
    Plan plan = context.certificate().plan(obligation).orElseGet(() -> leaveOpen(obligation));
    return new PlanWriter(terms, view, this::place, obligation).write(plan);
  }

  private Plan leaveOpen(Obligation obligation) {
    OpenGoal open = OpenGoal.of(obligation);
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
    }
    return open.plan();
  }

  private int place(Lemma lemma) {
    Object key =
        lemma instanceof Lemma.Library library
            ? library.fact()
            : lemma instanceof Lemma.Unfold unfold
                ? unfold.call().definition()
                : ((Lemma.User) lemma).fact();
    Integer known = places.get(key);
    if (known != null) {
      return known;
    } else if (key instanceof LibraryFact fact) {
      String module = Library.moduleOf(fact);
      String lemmaAt = module + "." + fact.name() + CoqEnvironment.arguments(fact.parameters());
      return learn(fact, fact.parameters(), fact.statement(), "surely (" + lemmaAt + ")");
    } else if (key instanceof Definition d) {
      String proof =
          "surely (unfolding"
              + context.environment().of(d)
              + CoqEnvironment.arguments(d.parameters())
              + ")";
      return learn(
          d, d.parameters(), Exprs.same(CoqEnvironment.generalCall(d), d.unfolding()), proof);
    }
    Fact fact = (Fact) key;
    Unit owner = context.unitOf(fact);
    unit.need(owner);
    String proof = owner.name("fact") + " values";
    return context.isMade(fact)
        ? learn(fact, owner.name("formula"), proof)
        : learn(fact, fact.parameters(), fact.matrix(), proof);
  }

  private int learn(Object fact, List<Var> variables, Expr statement, String proof) {
    return learn(fact, terms().with(variables).of(statement).toString(), proof);
  }

  private int learn(Object fact, String formula, String proof) {
    facts.add(formula);
    proofs.add(proof);
    places.put(fact, facts.size());
    return facts.size();
  }

  /** The sections so far: the data, the checks, and the proof that the setting is true. */
  List<Section> sections() {
    List<String> own = context.environment().data(definitions);
    add(Fragment.SETTING.of("setting", unit, own, facts, kind));
    List<Section> result = new ArrayList<>();
    result.add(
        new Section(
            unit, Section.Place.DATA, blame.subject() + ", as data", data.toString(), blame));
    result.addAll(sections);
    result.add(
        main(
            "what the plans draw on", Fragment.SETTING.of("ground", unit, !own.isEmpty(), proofs)));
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
