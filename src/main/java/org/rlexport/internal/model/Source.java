package org.rlexport.internal.model;

/** A decoded input: its name as the user gave it, and its text with every line ended by LF. */
public record Source(String name, String text) {
  @Override
  public String toString() {
    return name;
  }
}
