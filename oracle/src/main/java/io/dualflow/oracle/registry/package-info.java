/** Finds oracles by name. */
package io.dualflow.oracle.registry;
