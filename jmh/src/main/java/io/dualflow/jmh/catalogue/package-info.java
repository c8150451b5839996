/** Internal: the public instances, and downloading them. */
package io.dualflow.jmh.catalogue;
