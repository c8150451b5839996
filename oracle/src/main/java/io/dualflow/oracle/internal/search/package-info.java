/** One-source searches, and the oracle that runs one for each source. */
package io.dualflow.oracle.internal.search;
