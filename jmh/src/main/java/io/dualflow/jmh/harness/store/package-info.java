/** Run folders: what they record, and how they are saved, resumed and merged. */
package io.dualflow.jmh.harness.store;
