package org.rlexport.internal.model;

/** A node of a machine. As an expression it is the integer constant {@code index}. */
public record Node(String name, int index) implements Expr.Named, Comparable<Node> {

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.node(this);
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
