package org.rlexport.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.rlexport.internal.model.Origin;

/** A finite tree of rule applications that the kernel has checked. Equal only to itself. */
public final class Derivation {
  private final Goal goal;
  private final Rule rule;
  private final Origin origin;
  private final List<Condition> conditions;
  private final List<Derivation> premises;

  Derivation(
      Goal goal, Rule rule, Origin origin, List<Condition> conditions, List<Derivation> premises) {
    this.goal = goal;
    this.rule = rule;
    this.origin = origin;
    this.conditions = List.copyOf(conditions);
    this.premises = List.copyOf(premises);
  }

  public Goal goal() {
    return goal;
  }

  public Rule rule() {
    return rule;
  }

  public Origin origin() {
    return origin;
  }

  public Lemmas lemmas() {
    return rule instanceof Rule.Invariant invariant ? invariant.lemmas() : Lemmas.NONE;
  }

  /** The side conditions of this application alone. */
  public List<Condition> conditions() {
    return conditions;
  }

  public List<Derivation> premises() {
    return premises;
  }

  /** The first application from here down that is no {@link Rule.Given}. */
  public Derivation pastGiven() {
    return rule instanceof Rule.Given ? premises.get(0).pastGiven() : this;
  }

  /** This application and all below it, each before its premises. */
  public List<Derivation> flattened() {
    List<Derivation> all = new ArrayList<>();
    addTo(all);
    return all;
  }

  private void addTo(List<Derivation> all) {
    all.add(this);
    premises.forEach(premise -> premise.addTo(all));
  }
}
