/** The all-or-nothing contract: arc lengths in; total length and arc flows out. */
package io.dualflow.oracle;
