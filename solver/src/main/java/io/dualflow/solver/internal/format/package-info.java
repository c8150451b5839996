/** What spans the file formats. Each format has a package below this one. */
package io.dualflow.solver.internal.format;
