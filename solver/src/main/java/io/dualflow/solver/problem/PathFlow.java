package io.dualflow.solver.problem;

import java.util.List;

/**
 * One class's flow on one path.
 *
 * @param vehicleClass the place in {@link FlowProblem#classes}, from 0
 * @param origin the first node's id in the file
 * @param destination the last node's id in the file
 * @param flow positive
 * @param links places in {@link Network#links}, from 0, in the order of travel; no node comes twice
 */
public record PathFlow(
    int vehicleClass, long origin, long destination, double flow, List<Integer> links) {}
