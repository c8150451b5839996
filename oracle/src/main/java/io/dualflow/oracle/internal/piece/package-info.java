/** Paths as short lists of shared pieces, for methods that keep a million of them. */
package io.dualflow.oracle.internal.piece;
