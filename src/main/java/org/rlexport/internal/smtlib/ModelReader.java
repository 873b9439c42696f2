package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;

/** Reads what a solver printed as a definition for each predicate. */
final class ModelReader {
  /** A comment, the start of a definition, or a word that says that there is no model. */
  private static final Pattern LANDMARK =
      Pattern.compile(
          ";[^\\n]*|(\\(\\s*define-fun\\s)|(?<![^\\s(])(sat|unsat|unknown|timeout|infeasible|fail)(?![^\\s)])");

  private ModelReader() {}

  /** Whatever stands between the definitions is passed over: brackets, warnings and statistics. */
  static HornModel read(HornProblem problem, Source source) {
    Signature signature = new Signature(problem.signature());
    List<Sexp> definitions = new ArrayList<>();
    SexpReader reader = SexpReader.of(source);
    Sexp verdict = null;
    Matcher landmark = LANDMARK.matcher(source.text());
    for (int offset = 0;
        landmark.find(offset);
        offset = Math.max(landmark.end(), reader.offset())) {
      if (landmark.group(1) != null) {
        definitions.add(reader.readAt(landmark.start()));
      } else if (landmark.group(2) != null && verdict == null) {
        verdict = reader.readAt(landmark.start());
      }
    }
    if (definitions.isEmpty() && verdict != null && !verdict.text().equals("sat")) {
      throw verdict.error(
          "the solver answered '" + verdict.text() + "', so this file holds no model");
    } else if (definitions.isEmpty() && !problem.used().isEmpty() && verdict == null) {
      throw Failure.invalid(
          new Span(source, 1, 1, 1),
          "expected (define-fun ...): a model is a list of definitions in SMT-LIB");
    }
    signature.count(definitions);
    definitions.forEach(signature::postpone);
    Map<Term.Relation, Term.Macro> meanings = new LinkedHashMap<>();
    problem
        .used()
        .forEach(relation -> meanings.put(relation, meaning(signature, relation, source)));
    return new HornModel(signature, source, meanings);
  }

  private static Term.Macro meaning(Signature signature, Term.Relation relation, Source source) {
    String name = relation.name();
    Signature.Meaning meaning = signature.isInModel(name) ? signature.find(name) : null;
    if (meaning == null) {
      throw Failure.invalid(
          relation.span(), "the model " + source.name() + " does not define '" + name + "'");
    }
    Term body = signature.expand(meaning, relation.parameters(), meaning.span());
    if (body.hasPredicate() || !relation.parameters().containsAll(TermPool.freeVariables(body))) {
      throw Failure.invalid(meaning.span(), "'" + name + "' depends on more than its parameters");
    }
    return new Term.Macro(name, relation.parameters(), body, meaning.span());
  }
}
