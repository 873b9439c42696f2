package org.rlexport.internal.coq;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  private record Known(String data, String proof) {}

  private final Context context;
  private final Unit unit;
  private final List<Var> parameters;
  private final List<Var> typed;
  private final Section.Blame blame;
  private final Set<Definition> definitions = new LinkedHashSet<>();
  private final Map<Object, Integer> places = new HashMap<>();
  private final List<Known> facts = new ArrayList<>();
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

  String name() {
    return unit.name("setting");
  }

  /** The name of the proof that the setting's definitions and facts are true. */
  String ground() {
    return unit.name("ground");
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
        context.glossary().stored(), d -> context.glossary().label(d, unit, definitions));
  }

  String term(Expr expr) {
    return terms().with(parameters).of(expr).toString();
  }

  /** Gives a name to a piece of data. */
  String define(String role, String value) {
    data.append("Definition ").append(unit.name(role)).append(" := ").append(value).append(".\n");
    return unit.name(role);
  }

  String region(Region region) {
    return regions.computeIfAbsent(region, r -> define("region" + (regions.size() + 1), rows(r)));
  }

  private String rows(Region region) {
    List<String> rows = new ArrayList<>();
    region.rows().forEach((node, row) -> rows.add("row " + node.index() + " " + term(row)));
    if (rows.size() <= Statement.GROUP) {
      return "region_of " + Syntax.column(rows);
    }
    List<String> names = new ArrayList<>();
    for (List<String> piece : Syntax.pieces(rows, Statement.GROUP)) {
      names.add(define("rows" + (regions.size() + 1) + "_" + names.size(), Syntax.column(piece)));
    }
    return "region_of (concat " + Syntax.list(names) + ")";
  }

  /** Has the checker prove a list of sequents, and returns the name of that proof. */
  String check(String sequents, List<Obligation> obligations, Origin origin) {
    List<Bytes> plans = obligations.stream().map(this::plan).toList();
    int total = plans.stream().mapToInt(Bytes::size).sum();
    int size = total / Math.max(1, Math.min(MOST_PARTS, total / LEAST_PART / 2 * 2)) + 1;
    String name = unit.name("check" + ++checks);
    Section.Blame step = new Section.Blame(origin.span(), "`" + origin.label() + "`", obligations);
    String from = "proved_from " + name() + " (" + sequents + ") ";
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
          "%sLemma %s : %s.\nProof. %s %s%%N %2$s_plans. Qed.\n"
              .formatted(
                  bytes.define(part + "_plans"),
                  part,
                  (last ? "" : from + stop + " ->\n  ") + from + start,
                  last ? "by_plans" : "by_some_plans",
                  stop);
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
          fact, fact.parameters(), fact.statement(), name + Glossary.arguments(fact.parameters()));
      Gallina coq = new Gallina(context.glossary(), v -> null);
      StringBuilder text = new StringBuilder("Lemma " + name + coq.binders(fact.parameters()));
      text.append(" :\n  ~ ~ ").append(coq.argument(fact.statement(), true)).append(".\nProof. ");
      List<String> functions = context.glossary().functions(fact.statement());
      if (!functions.isEmpty()) {
        text.append("cbv beta delta [").append(String.join(" ", functions)).append("]. ");
      }
      Origin origin = obligation.origin();
      Section.Blame step = new Section.Blame(origin.span(), origin.label(), List.of(obligation));
      sections.add(
          new Section(
              unit, Section.Place.MAIN, obligation.demand(), text + "fallback. Qed.\n", step));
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
      String lemmaAt = module + "." + fact.name() + Glossary.arguments(fact.parameters());
      return learn(fact, fact.parameters(), fact.statement(), "surely (" + lemmaAt + ")");
    }
    Fact fact = (Fact) key;
    Unit owner = context.unitOf(fact);
    unit.need(owner);
    return learn(fact, fact.parameters(), fact.matrix(), owner.name("fact") + " values");
  }

  private int learn(Object fact, List<Var> variables, Expr statement, String proof) {
    facts.add(new Known(terms().with(variables).of(statement).toString(), proof));
    places.put(fact, facts.size());
    return facts.size();
  }

  /** The sections so far: the data, the checks, and the proof that the setting is true. */
  List<Section> sections() {
    boolean own = !definitions.isEmpty();
    String terms = "the_terms";
    String explained = "the_terms_explained";
    if (own) {
      String list = define("definitions", context.glossary().data(definitions));
      terms = "(extend the_terms " + list + ")";
      explained = "(explains_extend " + list + " the_terms_explained " + unit.name("defined") + ")";
    }
    List<String> names = new ArrayList<>();
    StringBuilder ground = new StringBuilder();
    StringBuilder all = new StringBuilder();
    for (Known fact : facts) {
      String name = define("fact" + (names.size() + 1), fact.data());
      names.add(name);
      ground.append("Lemma %s_holds : fact_holds the_world %1$s.\n".formatted(name));
      ground.append(
          "Proof. exact_no_check (fun values : list value => %s). Qed.\n".formatted(fact.proof()));
      all.append("(also ").append(name).append("_holds ");
    }
    define("setting", "Setting %s %s %s".formatted(terms, Syntax.list(names), nats(typed)));
    if (own) {
      ground.append(
          "Lemma %s : all_defined the_world %s.\nProof. by_conversion. Qed.\n"
              .formatted(unit.name("defined"), unit.name("definitions")));
    }
    ground.append(
        "Lemma %s : grounded the_world %s.\nProof. exact_no_check (conj %s %s(no_facts the_world)%s). Qed.\n"
            .formatted(ground(), name(), explained, all, ")".repeat(facts.size())));
    List<Section> result = new ArrayList<>();
    result.add(
        new Section(
            unit, Section.Place.DATA, blame.subject() + ", as data", data.toString(), blame));
    result.addAll(sections);
    result.add(main("what the plans draw on", ground.toString()));
    return result;
  }

  /** A section of the main file that is the unit's as a whole. */
  Section main(String title, String text) {
    return new Section(unit, Section.Place.MAIN, title, text, blame);
  }
}
