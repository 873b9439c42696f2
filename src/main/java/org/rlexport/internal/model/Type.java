package org.rlexport.internal.model;

import java.util.Locale;

/** The type of a variable. An expression is only ever an integer or a Boolean. */
public enum Type {
  INT,
  NAT,
  BOOL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
