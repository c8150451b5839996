/**
 * Finds the runs at which a row's time stepped. A run is one sample: the logarithm of its time.
 *
 * <ol>
 *   <li>{@code Segmentation} proposes steps, by Fearnhead and Rigaill's penalised biweight loss.
 *   <li>{@code Fit} sets outliers aside, and estimates the levels and the noise between runs.
 *   <li>{@code StepSearch} drops the steps that fail a test which allows for every place in every
 *       row, and asks whether a steady drift explains the row better.
 *   <li>{@code Tails} makes that test stricter for short levels, if wild runs are common.
 * </ol>
 */
package io.dualflow.jmh.harness.history;
