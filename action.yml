name: dualflow gate
description: Fails a pull request that makes a JMH benchmark slower than its base, and writes the job summary.

inputs:
  base:
    description: The commit, branch or tag to race against. It is fetched if the clone lacks it.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
  project:
    description: The JMH project's folder. If empty, dualflow's own benchmarks are gated.
    default: .
  build:
    description: The command that builds the benchmarks' jar, in the project's folder. By default, Maven's package.
    default: ""
  jar:
    description: The jar that the build makes, from the project's folder. By default, target/benchmarks.jar.
    default: ""
  threshold:
    description: The smallest slowdown that fails, such as 0.03. By default, the gate's.
    default: ""
  budget:
    description: The most seconds to spend on measuring. By default, the gate's.
    default: ""
  jmh:
    description: JMH patterns and options. Quotes keep an argument with spaces whole; nothing is expanded.
    default: ""

outputs:
  result:
    description: pass, regression or error.
    value: ${{ steps.gate.outputs.result }}
  exit-code:
    description: The gate's exit code.
    value: ${{ steps.gate.outputs.exit-code }}
  summary:
    description: The path of a Markdown file with what the job summary shows.
    value: ${{ steps.gate.outputs.summary }}

runs:
  using: composite
  steps:
    - id: gate
      shell: bash
      # An input that was expanded into the command would be run as shell code.
      env:
        GATE_BASE: ${{ inputs.base }}
        GATE_PROJECT: ${{ inputs.project }}
        GATE_BUILD: ${{ inputs.build }}
        GATE_JAR: ${{ inputs.jar }}
        GATE_THRESHOLD: ${{ inputs.threshold }}
        GATE_BUDGET: ${{ inputs.budget }}
        GATE_JMH: ${{ inputs.jmh }}
      run: '"$GITHUB_ACTION_PATH/scripts/gate-action"'
