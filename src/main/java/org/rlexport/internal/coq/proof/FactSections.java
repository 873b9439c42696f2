package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.CoqSort;
import org.rlexport.internal.coq.statement.Gallina;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;

/** The user's facts, each proved by a plan or by its script. */
final class FactSections {
  private final Context context;
  private final String prefix;
  private final NameSupply names;
  private final Map<String, String> scripts = new LinkedHashMap<>();
  private final List<Audited> audited = new ArrayList<>();

  FactSections(Context context, String prefix) {
    this.context = context;
    this.prefix = prefix;
    this.names = new NameSupply(Syntax::identifier, context.statement()::isTaken);
  }

  /** The stated equations, and the facts with scripts, for a script can assume what it likes. */
  List<Audited> audited() {
    return audited;
  }

  List<Section> of(Fact fact) {
    Obligation obligation = Obligations.fact(fact);
    Origin origin = obligation.origin();
    Setting setting = context.open(fact, fact.parameters(), origin.span(), origin.label());
    Unit unit = setting.unit();
    if (context.isMade(fact)) {
      Section formula = setting.share("formula", fact.matrix());
      List<Section> proof = setting.endingWith(origin.label(), planned(fact, setting, obligation));
      return Stream.concat(Stream.of(formula), proof.stream()).toList();
    }
    setting.define("formula", fact.matrix());
    String script = fact.coqScript();
    if (script == null) {
      return setting.endingWith(origin.label(), planned(fact, setting, obligation));
    }
    String name = names.fresh(fact.name());
    Section.Blame blame = new Section.Blame(fact.span(), "the script of " + origin.label());
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section(unit, Section.Place.SCRIPT, origin.label(), script(fact, name, script), blame));
    audited.add(new Audited(unit, null, unit.name("fact"), null, blame));
    scripts.put(name, prefix + "." + unit.scriptModule());
    String lemma = unit.scriptModule() + "." + name + CoqEnvironment.arguments(fact.parameters());
    sections.addAll(setting.endingWith(origin.label(), Fragment.FACT.of("scripted", unit, lemma)));
    return sections;
  }

  private String planned(Fact fact, Setting setting, Obligation obligation) {
    Unit unit = setting.unit();
    fact.hypothesis().ifPresent(hypothesis -> setting.define("hypothesis", hypothesis));
    boolean inductive = !fact.measure().isEmpty();
    String check =
        setting.check(
            Fragment.FACT.of("sequents", unit, inductive),
            List.of(obligation),
            obligation.origin());
    List<String> binders =
        fact.parameters().stream()
            .map(v -> "(" + setting.name(v) + " : " + CoqSort.of(v).type + ")")
            .toList();
    List<String> values = fact.parameters().stream().map(setting::value).toList();
    if (inductive) {
      return Fragment.FACT.of(
          "inductive",
          unit,
          check,
          setting.terms(fact.measure()),
          binders,
          values,
          fact.hypothesis().filter(Gallina::isClassical).isPresent());
    }
    String text = Fragment.FACT.of("planned", unit, check);
    Optional<String> stated = context.statement().equation(fact);
    if (stated.isEmpty()) {
      return text;
    }
    audited.add(
        new Audited(
            unit,
            stated.get(),
            unit.name("equation"),
            null,
            new Section.Blame(fact.span(), obligation.origin().label())));
    return text
        + Fragment.FACT.of(
            "equation",
            unit,
            stated.get(),
            binders,
            values,
            !fact.statement().is(Op.SAME),
            !Exprs.limited(fact.parameters()).isEmpty());
  }

  /** The script sees the statement's names, and the earlier scripted facts that it mentions. */
  private String script(Fact fact, String name, String script) {
    List<String> imported = new ArrayList<>(List.of(prefix + ".Statement"));
    Set<String> words = new HashSet<>(Arrays.asList(script.split("[^\\p{L}\\p{N}_']+", -1)));
    scripts.forEach(
        (earlier, module) -> {
          if (words.contains(earlier)) {
            imported.add(module);
          }
        });
    Gallina coq = new Gallina(context.statement().forScripts(), v -> null);
    String binders = coq.binders(fact.parameters());
    String body = coq.proposition(fact.matrix());
    boolean introduces =
        !fact.parameters().isEmpty()
            && script.matches(
                "(?s)\\s*intros?\\s+"
                    + Pattern.quote(coq.name(fact.parameters().get(0)))
                    + "[\\s.;].*");
    String statement = introduces ? " : forall" + binders + ", " + body : binders + " : " + body;
    return Templates.render(
        "coq/Script.v.ftl",
        Map.of(
            "data",
            context.statement().hasData(),
            "imported",
            imported,
            "name",
            name,
            "statement",
            statement,
            "script",
            script.strip()));
  }
}
