/** The one place that decodes, splits and writes text files. */
package io.dualflow.solver.internal.format.text;
