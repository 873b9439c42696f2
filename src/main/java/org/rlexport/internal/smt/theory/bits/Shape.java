package org.rlexport.internal.smt.theory.bits;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;

/** How the bits of a term come from those of other terms. */
sealed interface Shape {
  /** The terms that this is made of. */
  List<Expr> parts();

  /** A literal. */
  record Constant(BigInteger value) implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of();
    }
  }

  /** A term whose bits are free: a variable, a read, a recursive call and the like. */
  record Input() implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of();
    }
  }

  /**
   * Equal to another term, by linear reasoning in each of the cases, given the values of some
   * constants in disguise.
   */
  record Alias(Expr other, List<Expr> cases, List<Expr> constants) implements Shape {
    @Override
    public List<Expr> parts() {
      return Stream.concat(constants.stream(), Stream.of(other)).toList();
    }
  }

  /** And, or, or xor. */
  record Gate(Op op, Expr a, Expr b) implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of(a, b);
    }
  }

  /** An {@code if}. */
  record Choice(Expr condition, Expr yes, Expr no) implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of(yes, no);
    }
  }

  /** {@code -1 - a}. */
  record Complement(Expr a) implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of(a);
    }
  }

  /** {@code a + b} or {@code a - b}. */
  record Sum(Expr a, Expr b, boolean subtracts) implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of(a, b);
    }
  }

  /**
   * {@code a * b}, {@code a / b} or {@code a % b}, where b is {@code 2 ^ exponent} if that is
   * given.
   */
  record Scaled(Op op, Expr a, Expr b, @Nullable Expr exponent) implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of(a, b);
    }
  }

  /** {@code 2 ^ exponent}, for an exponent that is no constant. */
  record Power(Expr exponent) implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of(exponent);
    }
  }

  /** {@code power - 1}, where the power is {@code 2 ^ exponent}. */
  record Mask(Expr power, Expr exponent) implements Shape {
    @Override
    public List<Expr> parts() {
      return List.of(power);
    }
  }
}
