/** What the families of methods share. Each family has a package below this one. */
package io.dualflow.solver.internal.method;
