/** Arc costs, with their derivatives and conjugates. */
package io.dualflow.solver.cost;
