package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A declared name. Equal only to itself. */
public final class Symbol {
  /** What a name stands for. Where several kinds fit a bare name, the first one is meant. */
  public enum Kind {
    /** A parameter, an index, a choice or a quantified variable. */
    LOCAL,
    VARIABLE,
    VALUE,
    DEFINITION,
    FIELD,
    TYPE,
    MACHINE,
    PROCESS,
    NODE,
    EDGE,
    COMPONENT,
    FACT,
    /** A hypothesis, or the mark of a loop. */
    LABEL,
    THEOREM
  }

  private final Kind kind;
  private final String name;
  private final Extent place;
  private final Extent extent;
  private final Extent head;
  final List<Symbol> members = new ArrayList<>();

  /** The number of a definition's parameters, which tells it from a built-in of its name. */
  int arity;

  Symbol(Kind kind, String name, Extent place, Extent extent, Extent head) {
    this.kind = kind;
    this.name = name;
    this.place = place;
    this.extent = extent;
    this.head = head;
  }

  public Kind kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  /** Where the name is declared. */
  public Extent place() {
    return place;
  }

  /** The whole declaration. */
  public Extent extent() {
    return extent;
  }

  /**
   * The type of a variable or a field, and otherwise the declaration up to its proof or members.
   */
  public Extent head() {
    return head;
  }

  /** What a machine, a process or a type declares. */
  public List<Symbol> members() {
    return Collections.unmodifiableList(members);
  }
}
