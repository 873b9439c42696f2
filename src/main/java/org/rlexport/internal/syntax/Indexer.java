package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.syntax.Symbol.Kind;
import org.rlexport.internal.syntax.grammar.RlParser;
import org.rlexport.internal.syntax.grammar.RlParser.AtomContext;
import org.rlexport.internal.syntax.grammar.RlParser.BoundContext;
import org.rlexport.internal.syntax.grammar.RlParser.EdgeNameContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.ReferenceContext;
import org.rlexport.internal.syntax.grammar.RlParser.SelectorContext;
import org.rlexport.internal.syntax.grammar.RlParser.StepContext;
import org.rlexport.internal.syntax.grammar.RlParser.TheoremContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeContext;
import org.rlexport.internal.syntax.grammar.RlParser.UseContext;
import org.rlexport.internal.syntax.grammar.RlParser.UsingContext;

/**
 * Makes the index of a parse tree, which may have errors. Scopes decide what a name means, but for
 * a field, whose record the reader has noted.
 */
final class Indexer {
  static final Set<String> BUILT_IN = Set.of("int", "nat", "bool", "final", "old");

  /**
   * A local variable hides all else, a process's variable the machine's, and a later name an
   * earlier.
   */
  private static final Comparator<Index.Binding> NEAREST =
      Comparator.comparing((Index.Binding binding) -> binding.symbol().kind())
          .thenComparing(binding -> -binding.scope().start());

  private final Binder binder;
  private final Map<Token, Type> records;
  private final Map<String, List<Index.Binding>> bindings = new HashMap<>();
  private final List<Index.Mention> mentions = new ArrayList<>();
  private final List<Index.StepSite> steps = new ArrayList<>();
  private final List<Extent> gaps = new ArrayList<>();

  private Indexer(Binder binder, Map<Token, Type> records) {
    this.binder = binder;
    this.records = records;
    binder.bindings.forEach(
        binding ->
            bindings
                .computeIfAbsent(binding.symbol().name(), name -> new ArrayList<>())
                .add(binding));
  }

  /** The index of a file that has been read. That of each imported file is made once. */
  static Index of(Declarations file, Map<Declarations, Index> made) {
    Index known = made.get(file);
    if (known != null) {
      return known;
    }
    Source source = file.places.source();
    Binder binder = new Binder(source);
    Map<Extent, Index> imports = new LinkedHashMap<>();
    file.included.forEach((line, imported) -> imports.put(binder.extent(line), of(imported, made)));
    imports.forEach(binder::include);
    file.parsed.forEach(declaration -> binder.bind(declaration, null));
    Indexer indexer = new Indexer(binder, file.records);
    file.parsed.forEach(indexer::visit);
    Index index =
        new Index(
            source,
            imports,
            file.parsed.stream().map(binder::extent).toList(),
            binder.outline,
            binder.bindings,
            indexer.mentions,
            indexer.steps,
            indexer.gaps);
    made.put(file, index);
    return index;
  }

  private void visit(ParserRuleContext phrase) {
    if (phrase.exception != null) {
      gaps.add(binder.extent(phrase));
    } else if (phrase instanceof NameContext name) {
      mention(name);
    } else if (phrase instanceof StepContext step) {
      ParserRuleContext last = (ParserRuleContext) step.getChild(step.getChildCount() - 1);
      UsingContext clause = last.getRuleContext(UsingContext.class, 0);
      Extent whole = binder.extent(step);
      int end = step.getStop().getText().equals(";") ? whole.end() - 1 : whole.end();
      steps.add(
          new Index.StepSite(
              whole, clause == null ? end : binder.extent(clause).end(), clause != null));
    }
    phrase.getRuleContexts(ParserRuleContext.class).forEach(this::visit);
  }

  private void mention(NameContext name) {
    Optional<Symbol> symbol =
        Optional.ofNullable(binder.declared.get(name)).or(() -> meaning(name));
    String text = name.getText();
    if (symbol.isPresent()) {
      mentions.add(new Index.Mention(binder.extent(name), symbol.get()));
    } else if (!BUILT_IN.contains(text)
        && !NameResolver.isFunction(text)
        && !(name.getParent() instanceof TheoremContext theorem && name.equals(theorem.system))) {
      gaps.add(binder.extent(name));
    }
  }

  private Optional<Symbol> meaning(NameContext name) {
    ParserRuleContext phrase = name.getParent();
    Type record = records.get(name.getStart());
    if (record != null) {
      return member(find(name, record.toString(), Kind.TYPE), name, Kind.FIELD);
    } else if (phrase instanceof ReferenceContext reference) {
      return reference(reference);
    } else if (phrase instanceof SelectorContext
        && phrase.getParent() instanceof AtomContext atom
        && phrase.equals(atom.selector(0))) {
      return member(qualifier(atom), name, atom.AT() == null ? Kind.VARIABLE : Kind.NODE);
    } else if (phrase instanceof EdgeNameContext edge && edge.name().size() > 1) {
      Optional<Symbol> process = find(edge.name(0), Kind.PROCESS, Kind.MACHINE);
      return name.equals(edge.name(0)) ? process : member(process, name, Kind.EDGE);
    } else if (phrase instanceof BoundContext && phrase.getParent() instanceof TypeContext type) {
      return find(name, type.bound().size() > 1 ? Kind.DEFINITION : Kind.TYPE);
    } else if (phrase instanceof TheoremContext theorem) {
      return name.equals(theorem.scope) ? find(name, Kind.COMPONENT) : Optional.empty();
    } else if (phrase instanceof StepContext) {
      return find(name, Kind.LABEL, Kind.THEOREM);
    }
    return switch (phrase.getRuleIndex()) {
      case RlParser.RULE_edge, RlParser.RULE_names -> find(name, Kind.NODE);
      case RlParser.RULE_edgeName -> find(name, Kind.EDGE);
      case RlParser.RULE_update -> find(name, Kind.VARIABLE);
      case RlParser.RULE_construction -> find(name, Kind.TYPE);
      case RlParser.RULE_party -> find(name, Kind.PROCESS, Kind.MACHINE);
      default -> Optional.empty();
    };
  }

  private Optional<Symbol> reference(ReferenceContext reference) {
    NameContext name = reference.name();
    if (!(reference.getParent() instanceof AtomContext)) {
      return reference.getParent() instanceof UseContext
          ? find(name, Kind.THEOREM)
          : find(name, Kind.FACT, Kind.THEOREM);
    }
    AtomContext atom = (AtomContext) reference.getParent();
    if (atom.AT() != null) {
      return qualifier(atom).or(() -> find(name, Kind.NODE));
    } else if (reference.getChildCount() == 1) {
      return qualifier(atom)
          .or(() -> find(name, Kind.LOCAL, Kind.VARIABLE, Kind.VALUE, Kind.DEFINITION));
    }
    return qualifier(atom)
        .or(
            () ->
                find(name, Kind.DEFINITION)
                    .filter(
                        own ->
                            !NameResolver.isFunction(own.name())
                                || own.arity == reference.expr().size()));
  }

  /** The process that an atom such as {@code P(i).x} or {@code at Q.n} begins with, if it does. */
  private Optional<Symbol> qualifier(AtomContext atom) {
    if (atom.reference() == null || atom.selector().isEmpty() || atom.selector(0).name() == null) {
      return Optional.empty();
    }
    NameContext name = atom.reference().name();
    boolean hidden =
        atom.AT() == null && find(name, Kind.LOCAL, Kind.VARIABLE, Kind.VALUE).isPresent();
    return hidden
        ? Optional.empty()
        : find(name, Kind.PROCESS)
            .or(() -> find(name, Kind.MACHINE).filter(machine -> atom.AT() != null));
  }

  private static Optional<Symbol> member(Optional<Symbol> owner, NameContext name, Kind kind) {
    return owner.stream()
        .flatMap(symbol -> symbol.members.stream())
        .filter(member -> member.kind() == kind && member.name().equals(name.getText()))
        .findFirst();
  }

  private Optional<Symbol> find(NameContext name, Kind... kinds) {
    return find(name, name.getText(), kinds);
  }

  private Optional<Symbol> find(NameContext place, String name, Kind... kinds) {
    int offset = place.getStart().getStartIndex();
    List<Kind> wanted = List.of(kinds);
    return bindings.getOrDefault(name, List.of()).stream()
        .filter(
            binding ->
                binding.scope().start() <= offset
                    && offset < binding.scope().end()
                    && wanted.contains(binding.symbol().kind()))
        .min(NEAREST)
        .map(Index.Binding::symbol);
  }
}
