/** The papers' experiments and the race, as rows to run and tables to print. */
package io.dualflow.jmh.study.experiment;
