package org.rlexport.api;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Type.Enumeration;
import org.rlexport.internal.model.Type.Range;
import org.rlexport.internal.model.Type.Struct;
import org.rlexport.internal.model.Type.Word;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;

/** A type beyond the three of {@link Type}: a range, a word, an enumeration, a record or a map. */
public final class DataType {
  final org.rlexport.internal.model.Type type;

  private DataType(org.rlexport.internal.model.Type type) {
    Calls.require(type.isSmall(), "the type has more than " + Limits.TYPE_PARTS + " parts");
    this.type = type;
  }

  /**
   * {@return a basic type, for use in a map or wherever this class is asked for}
   *
   * @param type the type
   */
  public static DataType of(Type type) {
    return new DataType(
        switch (type) {
          case INT -> org.rlexport.internal.model.Type.INT;
          case NAT -> org.rlexport.internal.model.Type.NAT;
          case BOOL -> org.rlexport.internal.model.Type.BOOL;
        });
  }

  /**
   * {@return the integers between two bounds, both included} An edge that can assign another is
   * refused.
   *
   * @param low the least
   * @param high the greatest
   */
  public static DataType range(BigInteger low, BigInteger high) {
    Calls.require(low.compareTo(high) <= 0, "the range is empty");
    return new DataType(new Range(low, high));
  }

  /**
   * {@return {@link #range(BigInteger, BigInteger)} with small bounds}
   *
   * @param low the least
   * @param high the greatest
   */
  public static DataType range(long low, long high) {
    return range(BigInteger.valueOf(low), BigInteger.valueOf(high));
  }

  /**
   * {@return the unsigned integers of some bits} An assignment wraps.
   *
   * @param width the number of bits
   */
  public static DataType word(int width) {
    Calls.require(
        0 < width && width <= Limits.WORD_BITS, "a width is from 1 to " + Limits.WORD_BITS);
    return new DataType(new Word(width));
  }

  /**
   * {@return an enumeration}
   *
   * @param name a legal {@code .rl} name
   * @param values the names of its one or more values
   */
  public static DataType enumeration(String name, String... values) {
    Calls.require(values.length > 0, "an enumeration needs a value");
    Calls.requireDistinct("values", Arrays.stream(values));
    return new DataType(
        new Enumeration(Calls.name(name), Arrays.stream(values).map(Calls::name).toList()));
  }

  /**
   * {@return a record}
   *
   * @param name a legal {@code .rl} name
   * @param fields one or more, made by {@code Term.variable}
   */
  public static DataType record(String name, Term... fields) {
    Calls.require(fields.length > 0, "a record needs a field");
    List<Var> parts = Calls.locals(fields);
    return new DataType(
        new Struct(
            Calls.name(name),
            parts.stream().map(Var::name).toList(),
            parts.stream().map(Var::type).toList()));
  }

  /**
   * {@return all total functions from one type to another}
   *
   * @param key holds no map; an integer type means all integers
   * @param value any type
   */
  public static DataType map(DataType key, DataType value) {
    return new DataType(
        Calls.typed(() -> org.rlexport.internal.model.Type.map(key.type, value.type)));
  }

  /**
   * {@return a value of this enumeration}
   *
   * @param name its name
   */
  public Term value(String name) {
    Calls.require(
        type instanceof Enumeration names && names.names().contains(name),
        "'" + type + "' has no value '" + name + "'");
    Enumeration names = (Enumeration) type;
    return new Term(names.labels().get(names.names().indexOf(name)));
  }

  /**
   * {@return a value of this record}
   *
   * @param fields the value of each field, in order
   */
  public Term make(Term... fields) {
    Calls.require(
        type instanceof Struct record && record.names().size() == fields.length,
        "'" + type + "' is no record of " + fields.length + " fields");
    return new Term(
        Calls.typed(
            () -> Typed.record((Struct) type, Arrays.stream(fields).map(Term::value).toList())),
        null,
        fields);
  }

  /** {@return the type in the syntax of {@code .rl} files} */
  @Override
  public String toString() {
    return type.toString();
  }
}
