/** Where a solve's time goes, by phase clocks and by sampling. */
package io.dualflow.jmh.study.profile;
