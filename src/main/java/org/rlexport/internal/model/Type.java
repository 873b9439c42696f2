package org.rlexport.internal.model;

import java.util.Locale;

/** The type of a variable. */
public enum Type {
  INT,
  NAT,
  BOOL;

  public Sort sort() {
    return this == BOOL ? Sort.BOOL : Sort.INT;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
