package org.rlexport.internal.model;

/** What an expression yields. */
public enum Sort {
  INT("an integer"),
  BOOL("a Boolean");

  private final String phrase;

  Sort(String phrase) {
    this.phrase = phrase;
  }

  @Override
  public String toString() {
    return phrase;
  }
}
