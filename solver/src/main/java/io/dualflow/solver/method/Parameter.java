package io.dualflow.solver.method;

/**
 * A setting of a method.
 *
 * @param name the name for {@code --set}
 * @param defaultValue the value, as a user would type it
 * @param description one line for the help
 */
public record Parameter(String name, String defaultValue, String description) {}
