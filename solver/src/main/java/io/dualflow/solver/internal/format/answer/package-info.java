/** Reads answers as any solver writes them: link flows, paths and trees. Nothing is judged here. */
package io.dualflow.solver.internal.format.answer;
