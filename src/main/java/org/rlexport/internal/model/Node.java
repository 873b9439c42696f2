package org.rlexport.internal.model;

/** A node of a machine. As an expression it is the integer constant {@code index}. */
public record Node(String name, int index) implements Expr.Named, Comparable<Node> {

  /** The one node of a machine with processes. No text names it. */
  public static final Node HUB = new Node("all running", 0);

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
