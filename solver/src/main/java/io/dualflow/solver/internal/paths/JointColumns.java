package io.dualflow.solver.internal.paths;

import java.util.Arrays;

/**
 * One part's side of a {@link JointStep}: the vectors of conjugate gradients over its columns.
 * Allocates only to grow; one thread at a time.
 */
final class JointColumns extends Padded {
  /** What the direction of these columns does to each arc. */
  final double[] arcDirection;

  /** The preconditioned, squared residual. */
  double residualSize;

  /** How far the direction leads before a column, the {@link #blocker}, is empty. */
  double room;

  /** The arcs and columns that the last direction takes to follow. */
  long work;

  private final RouteChoices choices;
  private final Detours detours;

  /** For each column; the weight is the inverse of its curvature, or 0 if it stays as it is. */
  private double[] weight = new double[0];

  private double[] residual = new double[0];
  private double[] direction = new double[0];
  private double[] move = new double[0];
  private int blocker;
  private int blockedChoice;

  JointColumns(RouteChoices choices, int arcCount) {
    this.choices = choices;
    detours = choices.detours;
    arcDirection = new double[arcCount];
  }

  int count() {
    return choices.columnCount();
  }

  /** Grows with the choices, so that a first step late in a solve finds its room made. */
  void makeRoom() {
    if (weight.length < choices.flow.length) {
      weight = new double[choices.flow.length];
      residual = new double[weight.length];
      direction = new double[weight.length];
      move = new double[weight.length];
    }
  }

  void open(Tangents prices) {
    for (int choice = 0; choice < choices.count; choice++) {
      for (int column = choices.first[choice]; column < choices.first[choice + 1]; column++) {
        weight[column] = 0;
        residual[column] = 0;
        move[column] = 0;
        if (column != choices.base[choice] && choices.flow[choices.base[choice]] > 0) {
          prices.measure(detours, column);
          boolean free = (choices.flow[column] > 0 || prices.excess < 0) && prices.curvature > 0;
          weight[column] = free ? 1 / prices.curvature : 0;
          residual[column] = -prices.excess;
        }
      }
    }
    measureResidual();
  }

  private void measureResidual() {
    double size = 0;
    for (int column = 0; column < count(); column++) {
      size += weight[column] * residual[column] * residual[column];
    }
    residualSize = size;
  }

  /** Sets the next direction, which keeps a share of the last. */
  void turn(double kept) {
    Arrays.fill(arcDirection, 0);
    work = count();
    room = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < choices.count; choice++) {
      double total = 0;
      for (int column = choices.first[choice]; column < choices.first[choice + 1]; column++) {
        if (weight[column] > 0) {
          direction[column] = weight[column] * residual[column] + kept * direction[column];
          total += direction[column];
          detours.scatter(column, direction[column], arcDirection);
          work += 2L * detours.length(column);
          limitRoom(choice, column);
        } else {
          direction[column] = 0;
        }
      }
      direction[choices.base[choice]] = -total;
      limitRoom(choice, choices.base[choice]);
    }
  }

  private void limitRoom(int choice, int column) {
    double left = Math.max(0, choices.flow[column] + move[column]);
    if (direction[column] < 0 && left / -direction[column] < room) {
      room = left / -direction[column];
      blocker = column;
      blockedChoice = choice;
    }
  }

  /** Goes along the direction, under which each arc's price rises at the given rate. */
  void advance(double length, double[] priceRise) {
    for (int column = 0; column < count(); column++) {
      move[column] += length * direction[column];
      if (weight[column] > 0) {
        residual[column] -= length * detours.gather(column, priceRise);
      }
    }
    if (length == room) {
      freezeBlocker();
    }
    measureResidual();
  }

  /** An empty base has nothing more to give, so its whole choice stays. */
  private void freezeBlocker() {
    move[blocker] = -choices.flow[blocker];
    weight[blocker] = 0;
    if (choices.base[blockedChoice] == blocker) {
      Arrays.fill(weight, choices.first[blockedChoice], choices.first[blockedChoice + 1], 0);
    }
  }

  void apply(double share) {
    for (int column = 0; column < count(); column++) {
      choices.flow[column] = Math.max(0, choices.flow[column] + share * move[column]);
    }
  }
}
