package org.rlexport.internal.lsp;

import java.util.List;
import java.util.Locale;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;
import org.rlexport.internal.syntax.Symbol;

/** The tree of a file's declarations. */
final class Outline {
  private Outline() {}

  static List<DocumentSymbol> of(Reading reading) {
    return reading.index().outline().stream()
        .map(symbol -> entry(reading.buffer(), symbol))
        .toList();
  }

  private static DocumentSymbol entry(Buffer buffer, Symbol symbol) {
    return new DocumentSymbol(
        symbol.name(),
        kind(symbol.kind()),
        buffer.range(symbol.extent()),
        buffer.range(symbol.place()),
        symbol.kind().name().toLowerCase(Locale.ROOT),
        symbol.members().stream().map(member -> entry(buffer, member)).toList());
  }

  static SymbolKind kind(Symbol.Kind kind) {
    return switch (kind) {
      case LOCAL, VARIABLE -> SymbolKind.Variable;
      case VALUE, NODE -> SymbolKind.EnumMember;
      case DEFINITION -> SymbolKind.Function;
      case FIELD -> SymbolKind.Field;
      case TYPE -> SymbolKind.Struct;
      case MACHINE, PROCESS, COMPONENT -> SymbolKind.Module;
      case EDGE -> SymbolKind.Event;
      case FACT, LABEL, THEOREM -> SymbolKind.Property;
    };
  }
}
