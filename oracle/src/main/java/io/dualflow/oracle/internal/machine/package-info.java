/** Threads and vector support, shared by all kernels. */
package io.dualflow.oracle.internal.machine;
