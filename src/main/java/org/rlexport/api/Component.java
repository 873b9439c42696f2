package org.rlexport.api;

import org.rlexport.internal.model.Scope;

/** Some of a machine's edges, made by {@link Machine#component}. */
public final class Component {
  final Scope scope;

  Component(Scope scope) {
    this.scope = scope;
  }
}
