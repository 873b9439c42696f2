package org.rlexport.internal.coq.statement;

import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Sort;

/** What Coq's side calls each sort. The names are those of {@link Sort}. */
public enum CoqSort {
  INT("Z", "Integer", "integer", "int", 0),
  BOOL("bool", "Boolean", "boolean", "bool", 1),
  DATA("data", "Data", "datum", "data", 2);

  /** Its type. */
  public final String type;

  /** Its {@code sort} in Expressions.v. */
  public final String sort;

  /** Makes a {@code value} of it. */
  public final String injection;

  /** The word for it in such names as {@code any_int} and {@code int_of}. */
  public final String word;

  /** Its atom in Encoding.v. */
  public final int code;

  CoqSort(String type, String sort, String injection, String word, int code) {
    this.type = type;
    this.sort = sort;
    this.injection = injection;
    this.word = word;
    this.code = code;
  }

  public static CoqSort of(Sort sort) {
    return valueOf(sort.name());
  }

  public static CoqSort of(Expr expr) {
    return of(expr.sort());
  }
}
