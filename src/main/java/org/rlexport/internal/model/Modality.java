package org.rlexport.internal.model;

/** What a claim says of the runs from its left side. */
public enum Modality {
  /** Every run that ends passes through the right side. */
  LEADS_TO("~>"),
  /** Every state that is reached satisfies the right side. */
  ALWAYS("always"),
  /** Every run, ending or not, passes through the right side. */
  EVENTUALLY("eventually");

  private final String sign;

  Modality(String sign) {
    this.sign = sign;
  }

  @Override
  public String toString() {
    return sign;
  }
}
