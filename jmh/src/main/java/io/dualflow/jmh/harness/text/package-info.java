/** Tables and JSON. */
package io.dualflow.jmh.harness.text;
