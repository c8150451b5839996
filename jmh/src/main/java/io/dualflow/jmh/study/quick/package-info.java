/** What {@code bench --quick} runs, and what it says of the result. */
package io.dualflow.jmh.study.quick;
