/** Built-in providers and users' own, by name. */
package io.dualflow.oracle.internal.plugin;
