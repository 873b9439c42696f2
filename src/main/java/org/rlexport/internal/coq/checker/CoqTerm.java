package org.rlexport.internal.coq.checker;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code expr} of Expressions.v. {@link CoqTerms} makes each once, so identity is equality. */
public final class CoqTerm {
  private final Head head;
  private final List<CoqTerm> args;

  /**
   * What a term has beside its arguments.
   *
   * @param text its Coq text, which the arguments follow
   * @param code its atoms in Encoding.v
   * @param operator the operator, if that is what it is
   */
  record Head(String text, List<BigInteger> code, Shape shape, @Nullable CoqOperator operator) {}

  /** How the arguments follow the head. */
  enum Shape {
    CURRIED,
    LISTED,
    /** The one argument is the body, which the checker does not number. */
    QUANTIFIER
  }

  CoqTerm(Head head, List<CoqTerm> args) {
    this.head = head;
    this.args = args;
  }

  Head head() {
    return head;
  }

  public List<CoqTerm> args() {
    return args;
  }

  /** Writes the term for Encoding.v. A part that the database has met is only its number. */
  void write(Bytes bytes, ClauseDatabase database) {
    if (database.has(this)) {
      bytes.atom(database.enter(this));
      return;
    }
    List<BigInteger> code = head.code();
    int before = head.shape() == Shape.QUANTIFIER ? 2 : code.size();
    bytes.open();
    code.subList(0, before).forEach(bytes::atom);
    args.forEach(arg -> arg.write(bytes, database));
    code.subList(before, code.size()).forEach(bytes::atom);
    bytes.close();
  }

  /** Writes the term in full. */
  public void write(Bytes bytes) {
    write(bytes, new ClauseDatabase());
  }

  /** The Coq text, fit to be an argument. */
  @Override
  public String toString() {
    StringBuilder out = new StringBuilder();
    print(out);
    return out.toString();
  }

  private void print(StringBuilder out) {
    boolean bracket = head.text().indexOf(' ') >= 0;
    boolean listed = head.shape() == Shape.LISTED;
    out.append(bracket ? "(" : "").append(head.text()).append(listed ? " [" : "");
    for (int i = 0; i < args.size(); i++) {
      out.append(!listed ? " " : i == 0 ? "" : "; ");
      args.get(i).print(out);
    }
    out.append(listed ? "]" : "").append(bracket ? ")" : "");
  }
}
