package org.rlexport.internal.model;

/** What an expression yields. */
public enum Sort {
  INT("an integer"),
  BOOL("a Boolean"),
  /** Maps and records, all alike: a number, or a table from the integers to more data. */
  DATA("a map or a record");

  private final String phrase;

  Sort(String phrase) {
    this.phrase = phrase;
  }

  @Override
  public String toString() {
    return phrase;
  }
}
