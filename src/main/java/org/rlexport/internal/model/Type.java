package org.rlexport.internal.model;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a variable may hold: values of one sort, perhaps within a limit. No type is empty. */
public sealed interface Type {
  Type INT = new Basic("int");
  Type NAT = new Basic("nat");
  Type BOOL = new Basic("bool");

  /** Any map or record. It has no syntax. */
  Type DATA = new Basic("data");

  /** Whether the values of a type are the nodes of a process. */
  static boolean isNodes(Type type) {
    return type instanceof Enumeration enumeration && enumeration.nodes();
  }

  /** One of the four above. An enum would be initialised after them, and leave them null. */
  final class Basic implements Type {
    private final String name;

    private Basic(String name) {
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

  /** The integers from one bound to another, both included. */
  sealed interface Finite extends Type {
    BigInteger low();

    BigInteger high();
  }

  /** {@code low .. high}. */
  record Range(BigInteger low, BigInteger high) implements Finite {
    @Override
    public String toString() {
      return low + " .. " + high;
    }
  }

  /** An unsigned machine word. An assignment to it wraps. */
  record Word(int width) implements Finite {
    @Override
    public BigInteger low() {
      return BigInteger.ZERO;
    }

    @Override
    public BigInteger high() {
      return modulus().subtract(BigInteger.ONE);
    }

    public BigInteger modulus() {
      return BigInteger.ONE.shiftLeft(width);
    }

    @Override
    public String toString() {
      return "word(" + width + ")";
    }
  }

  /**
   * Names for the integers from 0.
   *
   * @param nodes whether they are the nodes of the process of this name
   */
  record Enumeration(String name, List<String> names, boolean nodes) implements Finite {
    public Enumeration(String name, List<String> names) {
      this(name, names, false);
    }

    @Override
    public BigInteger low() {
      return BigInteger.ZERO;
    }

    @Override
    public BigInteger high() {
      return BigInteger.valueOf(names.size() - 1L);
    }

    public List<Expr.Label> labels() {
      return Type.labels(names, this);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A record: a table whose keys are the numbers of its fields. */
  record Struct(String name, List<String> names, List<Type> types) implements Type {
    public List<Expr.Label> labels() {
      return Type.labels(names, this);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * A total function. The key is {@code INT}, {@code BOOL} or an enumeration; {@code DATA} stands
   * for a key that the context has yet to settle.
   */
  record Mapping(Type key, Type value) implements Type {
    @Override
    public String toString() {
      return "map(" + (key.equals(DATA) ? "_" : key) + ", " + value + ")";
    }
  }

  /** The map from one type to another. A record as the key is curried, field by field. */
  static Type map(Type key, Type value) {
    if (key instanceof Struct record) {
      Type curried = value;
      for (int i = record.types().size() - 1; i >= 0; i--) {
        curried = map(record.types().get(i), curried);
      }
      return curried;
    } else if (key.sort() == Sort.DATA) {
      throw new TypeError("a key cannot hold a map");
    }
    return new Mapping(key.isInteger() ? INT : key, value);
  }

  /** The type that allows all values of a sort. */
  static Type of(Sort sort) {
    return switch (sort) {
      case INT -> INT;
      case BOOL -> BOOL;
      case DATA -> DATA;
    };
  }

  private static List<Expr.Label> labels(List<String> names, Type owner) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Expr.Label(names.get(i), i, owner))
        .toList();
  }

  default Sort sort() {
    if (equals(BOOL)) {
      return Sort.BOOL;
    }
    return this instanceof Finite || equals(INT) || equals(NAT) ? Sort.INT : Sort.DATA;
  }

  /** Whether arithmetic applies. */
  default boolean isInteger() {
    return sort() == Sort.INT && !(this instanceof Enumeration);
  }

  /** The types of the keys, values or fields. */
  default List<Type> parts() {
    if (this instanceof Mapping map) {
      return List.of(map.key(), map.value());
    }
    return this instanceof Struct record ? record.types() : List.of();
  }

  /** Whether this is a map with a key that is not yet known. */
  default boolean isOpen() {
    return this instanceof Mapping map && (map.key().equals(DATA) || map.value().isOpen());
  }

  /** Whether this is within the limit on size, as its parts are. */
  default boolean isSmall() {
    return size(this) <= Limits.TYPE_PARTS;
  }

  private static int size(Type type) {
    return 1 + type.parts().stream().mapToInt(Type::size).sum();
  }

  /** Whether this differs from the other at most in the bounds of integers. */
  default boolean isLike(Type other) {
    if (this instanceof Mapping map && other instanceof Mapping second) {
      boolean keys =
          map.key().equals(second.key()) || map.key().equals(DATA) || second.key().equals(DATA);
      return keys && map.value().isLike(second.value());
    }
    return equals(other) || (isInteger() && other.isInteger());
  }

  /** The type in a sentence, as in "expected an integer". */
  default String phrase() {
    return isInteger() || this instanceof Basic
        ? sort().toString()
        : "a value of type '" + this + "'";
  }

  /** A literal of this type, as near to 0 or false as can be. */
  default Expr zero() {
    return Values.zero(this);
  }
}
