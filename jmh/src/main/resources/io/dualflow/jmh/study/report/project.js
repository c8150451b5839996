// What the report calls dualflow's benchmarks and parameters, and what it adds for them.

const BENCHMARK_NAMES = new Map([
  ["BandwidthBenchmark.read", "Memory read"],
  ["MethodBenchmark.cold", "First solve in a JVM"],
  ["MethodBenchmark.solve", "Warm solve"],
  ["NewtonBenchmark.replay", "Cost steps"],
  ["OracleBenchmark.route", "Oracle call"],
  ["PathBenchmark.search", "Path search"],
  ["PathQpBenchmark.replay", "Path QPs"],
  ["QpBenchmark.replay", "Dense QPs"],
  ["RaceBenchmark.process", "Whole process"],
  ["SteinerOracleBenchmark.evaluate", "Steiner relaxation"],
  ["SteinerSearchBenchmark.run", "Steiner search"],
  ["SteinerSolveBenchmark.solve", "Steiner solve"],
  ["SteinerStepBenchmark.run", "Steiner step"],
  ["TrialBenchmark.solve", "Reproduced solve"],
]);
const PROPER_NAMES = new Map([
  ["bpr", "BPR"], ["kleinrock", "Kleinrock"], ["dijkstra", "Dijkstra"], ["l2que", "L2QUE"],
  ["jgrapht", "JGraphT"], ["ojalgo", "ojAlgo"], ["hipparchus", "Hipparchus"],
]);

/** @type {Project} */
const PROJECT = {
  benchmarkNames: BENCHMARK_NAMES,
  leadingParams: ["solver", "method"],
  keyTerms: ["gap", "threads"],
  valueName: (row, name) => (name === "instance" || name === "solver" ? row.params[name] : withOptions(row.params[name])),
  paramLabel(row, name) {
    const value = row.params[name];
    if (name === "gap") {
      return row.suite === "race" || value.startsWith("relative:") ? `relative gap ${value.replace("relative:", "")}` : `gap ${value}`;
    }
    return name === "cost" || (name === "oracle" && "method" in row.params) ? withOptions(value, ` ${name}`) : "";
  },
  // A tree has no cost function, and an oracle that was left to the solver says nothing.
  goesUnsaid: (row, name) => (name === "cost" && hasTime(row) && isTree(row)) || (name === "oracle" && row.params[name] === "auto"),
  rankOf: (axis) => (axis.includes("solver") || axis.includes("method") ? 0 : axis.includes("oracle") ? 1 : 2),
  isProgram: (row) => row.suite === "race",
  timeLimit: (row) => Number(row.params.limit),
  reword: (note) => note.replace(/^the (qp|sigma) phase/, (_, key) => `the ${PHASES.filter(({ keys }) => keys.includes(key))[0].name}`),
  winnersWords: () => ({
    title: "Which method wins where?",
    ifNone: `No two methods have times on the same problem, gap and threads. Run ${command("dualflow bench method --method al,auto")}.`,
  }),
  questions: () => [timeQuestion()],
  addSectionsAfterVerdicts(rows) {
    addSection("shares", "Phases of each solve", phaseGlossary(rows.filter(hasShares)), (box) => showShares(box, rows));
    const gapsNote = "When the gap between the bounds first fell to each power of ten.";
    addSection("gaps", "How the gap closes", gapsNote, (box) => showGaps(box, rows));
  },
  addSectionsAfterProfiles: (rows) => addSection("sizes", "Time against size", "One dot for each row.", (box) => showSizes(box, rows)),
};

/**
 * A value may carry options: "al;cuts=50".
 * @type {(text: string, noun?: string) => string}
 */
function withOptions(text, noun = "") {
  const [value, ...options] = text.split(";");
  const settings = options.map((option) => option.replace("=", " ")).join(", ");
  return (PROPER_NAMES.get(value) || value) + noun + (settings && ` (${settings})`);
}
