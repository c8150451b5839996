/**
 * Races whole programs. A {@code Course} is one instance as files; a {@code Heat} runs the
 * contestants on it in shuffled rounds; a {@code Referee} judges each answer after its timing; and
 * a contestant's {@code Scorecard} of runs becomes a row of a run folder.
 */
package io.dualflow.jmh.study.race;
