package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.syntax.Symbol.Kind;
import org.rlexport.internal.syntax.grammar.RlParser.BlockContext;
import org.rlexport.internal.syntax.grammar.RlParser.CofContext;
import org.rlexport.internal.syntax.grammar.RlParser.ComponentContext;
import org.rlexport.internal.syntax.grammar.RlParser.CutContext;
import org.rlexport.internal.syntax.grammar.RlParser.DefinitionContext;
import org.rlexport.internal.syntax.grammar.RlParser.EdgeContext;
import org.rlexport.internal.syntax.grammar.RlParser.FactContext;
import org.rlexport.internal.syntax.grammar.RlParser.GroupContext;
import org.rlexport.internal.syntax.grammar.RlParser.LoopContext;
import org.rlexport.internal.syntax.grammar.RlParser.MachineContext;
import org.rlexport.internal.syntax.grammar.RlParser.MutualContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.NamesContext;
import org.rlexport.internal.syntax.grammar.RlParser.NodesContext;
import org.rlexport.internal.syntax.grammar.RlParser.PartyContext;
import org.rlexport.internal.syntax.grammar.RlParser.PrefixContext;
import org.rlexport.internal.syntax.grammar.RlParser.ProcessContext;
import org.rlexport.internal.syntax.grammar.RlParser.TheoremContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeDeclarationContext;
import org.rlexport.internal.syntax.grammar.RlParser.VariablesContext;

/** Finds the names that a parse tree declares, and their scopes. The tree may have errors. */
final class Binder {
  final List<Symbol> outline = new ArrayList<>();
  final List<Index.Binding> bindings = new ArrayList<>();

  /** The symbol of each name that is declared. */
  final Map<NameContext, Symbol> declared = new HashMap<>();

  private final Source source;

  Binder(Source source) {
    this.source = source;
  }

  Extent extent(ParserRuleContext phrase) {
    int start = phrase.getStart().getStartIndex();
    Token last = phrase.getStop();
    return new Extent(
        source, start, last == null ? start : Math.max(start, last.getStopIndex() + 1));
  }

  /** Makes what an imported file declares visible after its line. */
  void include(Extent line, Index imported) {
    imported
        .visibleAt(Integer.MAX_VALUE)
        .distinct()
        .forEach(symbol -> bindings.add(new Index.Binding(symbol, onwards(line.end()))));
  }

  /**
   * Binds the names in a phrase, which belongs to a machine, a process or a type if one is given.
   */
  void bind(ParserRuleContext phrase, @Nullable Symbol owner) {
    Symbol inner = owner;
    for (ParserRuleContext part : phrase.getRuleContexts(ParserRuleContext.class)) {
      if (!(part instanceof NameContext name)) {
        bind(part, inner);
      } else if (name.exception == null) {
        Symbol symbol = declaration(name, phrase, inner);
        if (symbol != null
            && Set.of(Kind.MACHINE, Kind.PROCESS, Kind.TYPE).contains(symbol.kind())) {
          inner = symbol;
        }
      }
    }
  }

  private @Nullable Symbol declaration(
      NameContext name, ParserRuleContext phrase, @Nullable Symbol owner) {
    Extent whole = extent(phrase);
    boolean first = name.equals(phrase.getRuleContext(NameContext.class, 0));
    if (phrase instanceof NamesContext) {
      return listed(name, phrase.getParent(), owner);
    } else if (phrase instanceof TypeDeclarationContext) {
      return add(Kind.TYPE, name, whole, whole, onwards(whole.end()), owner);
    } else if (phrase instanceof MachineContext) {
      return add(Kind.MACHINE, name, whole, head(phrase, "{"), onwards(whole.start()), null);
    } else if (phrase instanceof ProcessContext process) {
      return first
          ? add(Kind.PROCESS, name, whole, head(phrase, "{"), within(owner), owner)
          : variable(Kind.LOCAL, name, process.type(), whole, null);
    } else if (phrase instanceof EdgeContext edge && first && edge.second != null) {
      return add(Kind.EDGE, name, whole, whole, within(owner), owner);
    } else if (phrase instanceof DefinitionContext definition) {
      int from = definition.measure() == null ? whole.end() : whole.start();
      Symbol symbol = add(Kind.DEFINITION, name, whole, whole, onwards(from), null);
      symbol.arity =
          Stream.ofNullable(definition.parameters())
              .flatMap(list -> Stream.ofNullable(list.groups()))
              .flatMap(groups -> groups.group().stream())
              .mapToInt(group -> group.names().name().size())
              .sum();
      return symbol;
    } else if (phrase instanceof ComponentContext || phrase instanceof FactContext) {
      Kind kind = phrase instanceof FactContext ? Kind.FACT : Kind.COMPONENT;
      return add(kind, name, whole, whole, onwards(whole.end()), null);
    } else if (phrase instanceof TheoremContext && first) {
      int from =
          phrase.getParent() instanceof MutualContext
              ? extent(phrase.getParent()).start()
              : whole.end();
      return add(Kind.THEOREM, name, whole, head(phrase, "proof"), onwards(from), null);
    } else if (phrase instanceof LoopContext
        || phrase instanceof CofContext
        || phrase instanceof CutContext) {
      return add(
          Kind.LABEL, name, whole, head(phrase, "{"), rest(phrase, phrase.getParent()), null);
    } else if (phrase instanceof PartyContext && first) {
      outline.stream()
          .flatMap(machine -> Stream.concat(Stream.of(machine), machine.members.stream()))
          .filter(
              process -> process.kind() == Kind.PROCESS && process.name().equals(name.getText()))
          .flatMap(process -> process.members.stream())
          .forEach(member -> bindings.add(new Index.Binding(member, whole)));
    } else if (phrase instanceof PartyContext) {
      return variable(Kind.LOCAL, name, null, whole, null);
    }
    return null;
  }

  private @Nullable Symbol listed(
      NameContext name, ParserRuleContext line, @Nullable Symbol owner) {
    Extent place = extent(name);
    if (line instanceof NodesContext) {
      return add(Kind.NODE, name, place, extent(line), within(owner), owner);
    } else if (line instanceof TypeDeclarationContext) {
      return add(Kind.VALUE, name, place, extent(line), onwards(place.end()), owner);
    } else if (!(line instanceof GroupContext)) {
      return null;
    }
    TypeContext type = ((GroupContext) line).type();
    ParserRuleContext groups = line.getParent();
    ParserRuleContext binder = groups.getParent();
    if (binder instanceof VariablesContext) {
      return variable(Kind.VARIABLE, name, type, within(owner), owner);
    } else if (binder instanceof TypeDeclarationContext) {
      return variable(Kind.FIELD, name, type, onwards(place.end()), owner);
    } else if (binder instanceof PrefixContext) {
      return variable(Kind.LOCAL, name, type, rest(groups, binder.getParent().getParent()), null);
    }
    return variable(
        Kind.LOCAL,
        name,
        type,
        rest(groups, binder instanceof EdgeContext ? binder : binder.getParent()),
        null);
  }

  private Symbol variable(
      Kind kind,
      NameContext name,
      @Nullable TypeContext type,
      Extent scope,
      @Nullable Symbol owner) {
    Extent place = extent(name);
    return add(
        kind,
        name,
        place,
        type == null ? new Extent(source, place.end(), place.end()) : extent(type),
        scope,
        owner);
  }

  private Symbol add(
      Kind kind,
      NameContext name,
      Extent whole,
      Extent head,
      Extent scope,
      @Nullable Symbol owner) {
    Symbol symbol = new Symbol(kind, name.getText(), extent(name), whole, head);
    declared.put(name, symbol);
    bindings.add(new Index.Binding(symbol, scope));
    if (kind != Kind.LOCAL && kind != Kind.LABEL) {
      (owner == null ? outline : owner.members).add(symbol);
    }
    return symbol;
  }

  /** A phrase up to a sign or keyword of its own, or up to a block. */
  private Extent head(ParserRuleContext phrase, String sign) {
    Extent whole = extent(phrase);
    for (ParseTree child : phrase.children) {
      if (child instanceof BlockContext block) {
        return new Extent(source, whole.start(), extent(block).start());
      } else if (child.getPayload() instanceof Token token && token.getText().equals(sign)) {
        return new Extent(source, whole.start(), token.getStartIndex());
      }
    }
    return whole;
  }

  /** The members of a machine may be named before they are declared, and after the machine. */
  private Extent within(@Nullable Symbol owner) {
    if (owner != null && owner.kind() == Kind.PROCESS) {
      return owner.extent();
    }
    return onwards(owner == null ? 0 : owner.extent().start());
  }

  private Extent rest(ParserRuleContext binder, ParserRuleContext around) {
    return new Extent(source, extent(binder).end(), extent(around).end());
  }

  private Extent onwards(int offset) {
    return new Extent(source, offset, Integer.MAX_VALUE);
  }
}
