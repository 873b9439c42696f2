package org.rlexport.api;

import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Exprs;

/** A node of a machine, made by {@link Machine.Builder#node}. */
public final class Node {
  final org.rlexport.internal.model.Node node;

  final @Nullable ProcessFamily owner;

  Node(org.rlexport.internal.model.Node node, @Nullable ProcessFamily owner) {
    this.node = node;
    this.owner = owner;
  }

  /** {@return the predicate that the state is at this node} */
  public Term at() {
    return new Term(owner == null ? Exprs.at(node) : owner.at(node));
  }

  /** {@return the node's name} */
  @Override
  public String toString() {
    return node.name();
  }
}
