package org.rlexport.api;

/** The type of a variable. */
public enum Type {
  /** An integer of any size. */
  INT,
  /** An integer that is never negative. Subtraction does not truncate. */
  NAT,
  /** A Boolean. */
  BOOL
}
