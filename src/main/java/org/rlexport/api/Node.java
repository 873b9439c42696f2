package org.rlexport.api;

import org.rlexport.internal.model.Exprs;

/** A node of a machine, made by {@link Machine.Builder#node}. */
public final class Node {
  final org.rlexport.internal.model.Node node;

  Node(org.rlexport.internal.model.Node node) {
    this.node = node;
  }

  /** {@return the predicate that the state is at this node} */
  public Term at() {
    return new Term(Exprs.at(node));
  }

  /** {@return the node's name} */
  @Override
  public String toString() {
    return node.name();
  }
}
