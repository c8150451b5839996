/** A counting sort that graphs and hierarchies are built with. */
package io.dualflow.oracle.internal.sort;
