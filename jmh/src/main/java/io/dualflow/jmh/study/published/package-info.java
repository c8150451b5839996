/** The papers' published tables. */
package io.dualflow.jmh.study.published;
