/** Reads and generates instances. */
package io.dualflow.solver.instance;
