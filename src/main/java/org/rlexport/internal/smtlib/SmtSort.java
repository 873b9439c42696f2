package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Failure;

/** A sort of SMT-LIB. It prints as SMT-LIB writes it. */
public sealed interface SmtSort {
  SmtSort INT = new Core("Int");
  SmtSort BOOL = new Core("Bool");

  /** {@code Int} or {@code Bool}. */
  final class Core implements SmtSort {
    private final String name;

    private Core(String name) {
      this.name = name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** {@code (_ BitVec width)}. */
  record BitVec(int width) implements SmtSort {
    BigInteger modulus() {
      return BigInteger.ONE.shiftLeft(width);
    }

    @Override
    public String toString() {
      return "(_ BitVec " + width + ")";
    }
  }

  /** {@code (Array key value)}. */
  record ArraySort(SmtSort key, SmtSort value) implements SmtSort {
    @Override
    public String toString() {
      return "(Array " + key + " " + value + ")";
    }
  }

  /** A parameter of a datatype, in its declaration. */
  record Parameter(int position) implements SmtSort {
    @Override
    public String toString() {
      return "T!" + position;
    }
  }

  /** A datatype without recursion, with a sort for each of its parameters. */
  record Datatype(String name, List<SmtSort> arguments, List<Variant> variants) implements SmtSort {
    boolean isEnumeration() {
      return variants.stream().allMatch(v -> v.fields().isEmpty());
    }

    @Override
    public String toString() {
      return arguments.isEmpty()
          ? SmtPrinter.symbol(name)
          : SmtPrinter.list(
              Stream.concat(
                  Stream.of(SmtPrinter.symbol(name)), arguments.stream().map(String::valueOf)));
    }
  }

  /** A constructor, with the names and sorts of its fields. */
  record Variant(String name, List<String> fields, List<SmtSort> sorts) {}

  /** A sort that may be declared, but that no term may have. */
  record Foreign(Failure refusal) implements SmtSort {}

  /** The sorts of the keys, values or fields. */
  default List<SmtSort> parts() {
    if (this instanceof ArraySort array) {
      return List.of(array.key(), array.value());
    }
    return this instanceof Datatype type
        ? type.variants().stream().flatMap(v -> v.sorts().stream()).toList()
        : List.of();
  }

  /** The number of sorts in this one, written out in full. */
  default int size() {
    List<SmtSort> arguments = this instanceof Datatype type ? type.arguments() : List.of();
    return 1 + Stream.concat(arguments.stream(), parts().stream()).mapToInt(SmtSort::size).sum();
  }

  default boolean hasArray() {
    return this instanceof ArraySort || parts().stream().anyMatch(SmtSort::hasArray);
  }

  default boolean isInfinite() {
    if (this instanceof ArraySort array) {
      return array.value().isInfinite();
    }
    return equals(INT) || parts().stream().anyMatch(SmtSort::isInfinite);
  }

  /** Whether a value is one number or truth value, and no table. */
  default boolean isScalar() {
    return parts().isEmpty();
  }

  /** The sort in a sentence, as in "expected an Int". */
  default String phrase() {
    return this instanceof Core ? (equals(INT) ? "an " : "a ") + this : "a value of sort " + this;
  }
}
