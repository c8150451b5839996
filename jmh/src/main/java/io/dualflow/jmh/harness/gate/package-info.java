/** Builds two versions of a project, and races them until each row is decided. */
package io.dualflow.jmh.harness.gate;
