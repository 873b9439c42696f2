package org.rlexport.internal.model;

import java.util.List;

/** A node of a machine. As an expression it is the integer constant {@code index}. */
public record Node(String name, int index) implements Expr, Comparable<Node> {
  @Override
  public List<Expr> children() {
    return List.of();
  }

  @Override
  public boolean isBool() {
    return false;
  }

  @Override
  public int compareTo(Node other) {
    return Integer.compare(index, other.index);
  }

  @Override
  public String toString() {
    return name;
  }
}
