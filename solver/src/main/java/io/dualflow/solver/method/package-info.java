/** What a method is given and what it supplies; the state that all methods share. */
package io.dualflow.solver.method;
