/**
 * Vehicle classes, solved by methods that know of one class only.
 *
 * <p>A class pays on each arc the shared price plus a fixed surcharge of its own. Classes with
 * equal surcharges form a <em>fleet</em>: they have the same shortest paths, so their demands are
 * added up, and one oracle serves them.
 *
 * <p>The method sees an ordinary problem with more arcs. Each surcharge is an <em>extra arc</em>
 * with a linear cost, which the fleet's paths use whenever they use the arc that it belongs to. No
 * graph has these arcs; {@code FleetOracle} adds them to what the fleets' own oracles report. The
 * objective, both bounds and the relative gap are then those of the classes.
 *
 * <p>Each class's flows come from one of two places. A method that keeps paths gives them, and a
 * path's flow is shared among its fleet's classes as their demands are. For any other method, each
 * class has an extra arc for every arc, even where it costs nothing, and the method's own averaging
 * yields the class's flows on them.
 */
package io.dualflow.solver.internal.classes;
