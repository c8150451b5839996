/** The directed graph and the demand that every oracle works on. */
package io.dualflow.oracle.graph;
