/** The batch oracle, a customizable contraction hierarchy swept for many sources. */
package io.dualflow.oracle.internal.hierarchy;
