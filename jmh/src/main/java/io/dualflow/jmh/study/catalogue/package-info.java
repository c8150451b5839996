/** The public instances, and downloading them. */
package io.dualflow.jmh.study.catalogue;
