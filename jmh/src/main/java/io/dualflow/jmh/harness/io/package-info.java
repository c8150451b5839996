/** Files, folders and processes, with failures worded for a user. */
package io.dualflow.jmh.harness.io;
