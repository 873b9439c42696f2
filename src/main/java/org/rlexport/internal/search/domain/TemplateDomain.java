package org.rlexport.internal.search.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Relaxation;
import org.rlexport.internal.search.graph.Vocabulary;

/** The linear terms whose bounds and congruences are tracked at a location. */
final class TemplateDomain {
  private static final int MAX_PAIRED = 10;
  private static final int MAX_FEATURES = 4;

  /**
   * A linear term over the dimensions, with the values at which a moving bound may come to rest.
   */
  record Template(
      Polynomial term,
      List<Integer> dimensions,
      List<BigInteger> coefficients,
      NavigableSet<BigInteger> thresholds) {
    BigInteger at(BigInteger[] point) {
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < dimensions.size(); i++) {
        sum = sum.add(coefficients.get(i).multiply(point[dimensions.get(i)]));
      }
      return sum;
    }
  }

  /** The integer variables, then the quotients and remainders that the atoms hold. */
  final List<Expr> dimensions = new ArrayList<>();

  /** One for each dimension in order, then the others. */
  final List<Template> all = new ArrayList<>();

  /** Formulas that may be always true or always false, and are no bounds. */
  final List<Expr> flags = new ArrayList<>();

  private final Map<Polynomial, Template> byTerm = new HashMap<>();
  private final Map<Expr, Integer> equations = new HashMap<>();

  TemplateDomain(Location location, Vocabulary vocabulary) {
    location
        .variables()
        .forEach(variable -> (variable.isBool() ? flags : dimensions).add(variable));
    List<Expr> variables = List.copyOf(dimensions);
    List<Expr> atoms = vocabulary.atoms(location).stream().filter(Relaxation::isLinear).toList();
    Exprs.subexpressions(atoms).stream()
        .filter(term -> term.is(Op.MOD) || term.is(Op.DIV))
        .limit(MAX_FEATURES)
        .forEach(dimensions::add);
    for (Expr dimension : dimensions) {
      add(Polynomial.unknown(dimension))
          .ifPresent(t -> t.thresholds().addAll(vocabulary.constants()));
    }
    atoms.forEach(this::addAtom);
    vocabulary.directions(location).forEach(this::add);
    for (int i = 0; i < variables.size() && variables.size() <= MAX_PAIRED; i++) {
      for (int j = 0; j < i; j++) {
        add(Polynomial.unknown(variables.get(j)).minus(Polynomial.unknown(variables.get(i))));
        add(Polynomial.unknown(variables.get(j)).plus(Polynomial.unknown(variables.get(i))));
      }
    }
  }

  BigInteger[] point(Evaluator state) {
    return dimensions.stream().map(state::integer).toArray(BigInteger[]::new);
  }

  /** The position of the template that an equation is about, or -1. */
  int positionOf(Expr equation) {
    return equations.getOrDefault(equation, -1);
  }

  private void addAtom(Expr atom) {
    Polynomial difference = NormalForm.difference(atom);
    Optional<Template> template = add(difference);
    BigInteger value = difference.constantTerm().negate();
    template.ifPresent(t -> t.thresholds().addAll(List.of(value, value.add(BigInteger.ONE))));
    if (template.isEmpty() || atom.is(Op.EQ)) {
      flags.add(atom);
      template.ifPresent(t -> equations.put(atom, all.indexOf(t)));
      template.ifPresent(t -> t.thresholds().add(value.subtract(BigInteger.ONE)));
    }
  }

  private Optional<Template> add(Polynomial polynomial) {
    Polynomial direction = polynomial.direction();
    Polynomial term = NormalForm.leadsNegative(direction) ? direction.negated() : direction;
    List<Integer> positions =
        term.terms().keySet().stream().map(m -> dimensions.indexOf(m.toExpr())).toList();
    if (!byTerm.containsKey(term) && !positions.contains(-1)) {
      NavigableSet<BigInteger> thresholds =
          new TreeSet<>(List.of(BigInteger.ONE.negate(), BigInteger.ZERO, BigInteger.ONE));
      List<BigInteger> coefficients = List.copyOf(term.terms().values());
      Template template = new Template(term, positions, coefficients, thresholds);
      byTerm.put(term, template);
      all.add(template);
    }
    return Optional.ofNullable(byTerm.get(term));
  }
}
