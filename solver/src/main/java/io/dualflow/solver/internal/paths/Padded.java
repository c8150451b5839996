package io.dualflow.solver.internal.paths;

/**
 * Keeps a subclass's fields off the cache line of the object before it. The collector packs the
 * threads' objects side by side, and each write to a shared line would stall the other thread.
 */
abstract class Padded {
  /** Fills the gap after the header, where a subclass's field could otherwise go. */
  int gap;

  long pad0;
  long pad1;
  long pad2;
  long pad3;
  long pad4;
  long pad5;
  long pad6;
  long pad7;
}
