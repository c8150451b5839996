// Where does the time go?

/** @type {() => Question} */
function timeQuestion() {
  const ours = DATA.rows.filter((row) => row.own);
  const solves = ours.filter((row) => hasShares(row) && isSolved(row));
  /** @type {(row: Row) => string} */
  const titleOf = (row) => runAndBenchmarkOf(row) + (isTree(row) ? ", trees" : "");
  const largestFirst = sortedBy([...groupBy(solves, titleOf)], ([, own]) => -own.length);
  // Warm solves of `bench method` are the fairest: all methods have the same problems, and none is still compiling.
  const groups = sortedBy(largestFirst, ([, [row]]) =>
    SUPERSEDED.has(row.run) ? 3 : row.benchmark.endsWith(".cold") ? 2 : Number(row.suite !== "method"),
  );
  const reason = ours.some(hasShares) ? "No solve finished, so the phases do not count." : "These rows have no phases.";
  return {
    id: "time",
    title: "Where does the time go?",
    choices: groups.map(([title, own]) => ({ title, answer: () => timeAnswer(own) })),
    ifNone: ours.length > 0
      ? `${reason} Run ${command("dualflow bench method")}, or ${command("dualflow profile INSTANCE")}.`
      : `JMH's scores have no phases. Sample the stacks with ${command("java -jar benchmarks.jar -prof stack")}.`,
  };
}

/** @type {(rows: Row[]) => Answer} */
function timeAnswer(rows) {
  const solverParams = paramNames(rows).filter((name) => !DATA.inputs.includes(name) && varies(rows, name));
  const solvers = groupsOf(rows, (row) => paramsKey(row, (name) => solverParams.includes(name)));
  // A method's name is enough where it was run in one way only.
  const ways = groupBy(solvers, ([row]) => row.params.method);
  /** @type {(row: Row) => string} */
  const solverName = (row) =>
    row.params.method && (ways.get(row.params.method) || []).length === 1
      ? valueName(row, "method")
      : paramLabels(row, solverParams) || benchmarkName(row);
  // The default method is the one that most readers run.
  const profiles = sortedBy(solvers, (own) => (own[0].params.method === "auto" ? -1 / 2 : 0) - own.length).map((own) => {
    const shares = sharesOf(own);
    const phase = shares.indexOf(Math.max(...shares));
    return { name: solverName(own[0]), own, phase, share: shares[phase] };
  });
  const byPhase = groupsOf(profiles, ({ phase }) => String(phase));
  const [[first], [contrast] = []] = byPhase;
  const second = contrast ? `, ${bold(contrast.name)} ${percent(contrast.share)} in the ${PHASES[contrast.phase].name}` : "";
  const lines = byPhase.slice(0, 3).filter((own) => own.length > 1 || ![first, contrast].includes(own[0])).map((own) => {
    const names = listOf(own.map(({ name }) => shortened(name, 40)), 4);
    const range = rangeOf(own.map(({ share }) => share), percent);
    return `The largest share goes to the ${bold(PHASES[own[0].phase].name)} in ${names}: ${range}.`;
  });
  if (first.own.length > 1) {
    const range = rangeOf(first.own.map((row) => sharesOf([row])[first.phase]), percent);
    lines.unshift(`Over ${first.own.length} problems, ${shortened(first.name, 40)} spends ${range} in the ${PHASES[first.phase].name}.`);
  }
  const nameOf = namer(rows);
  /** @type {[string, Row[]][]} */
  const bars = profiles.length > 1 ? profiles.map(({ name, own }) => [name, own]) : rows.map((row) => [nameOf(row), [row]]);
  const solves = count(rangeOf(bars.map(([, own]) => own.length), String), "solve");
  // A tree has no cost function.
  const stated = ["instance", ...(isTree(rows[0]) ? [] : ["cost"]), "gap", "threads"];
  const terms = paramLabels(rows[0], stated.filter((name) => !varies(rows, name)));
  const basis = [bars.length < rows.length ? `Means over ${solves} each` : "", terms].filter(Boolean).join("; ");
  return {
    headline: `${bold(first.name)} spends ${percent(first.share)} of its time in the ${PHASES[first.phase].name}${second}.`,
    lines,
    asides: [],
    caveats: rows.some((row) => row.forks < 2) ? ["A first look: one fork a row."] : [],
    caption: `${basis && `${basis}. `}${phaseGlossary(rows)}`,
    draw: (parent, frame) => addSharesChart(parent, frame, bars),
  };
}
