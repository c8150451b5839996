/** The instances of a run, with their checksums. */
package io.dualflow.jmh.study.input;
