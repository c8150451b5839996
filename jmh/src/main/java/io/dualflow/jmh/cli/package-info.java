/** The command line. Its commands and options are public; its classes are internal. */
package io.dualflow.jmh.cli;
