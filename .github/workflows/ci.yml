name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        java: [17, 25]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - run: mvn -B -Pchecks verify
      - run: ./dualflow gate --counts

  gate:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Race the pull request against its base
        # Naming the shell turns on pipefail, so that tee keeps the gate's exit code.
        shell: bash
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: ./dualflow gate --base "$BASE" --budget 900 --format markdown | tee -a "$GITHUB_STEP_SUMMARY"
