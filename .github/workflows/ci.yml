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
    # The runner's Chromium and its driver are updated apart. Debian builds the two together.
    container: debian:bookworm
    strategy:
      matrix:
        java: [17, 25]
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git maven chromium chromium-driver
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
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
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Race the pull request against its base
        uses: ./
        with:
          # With no project, dualflow chooses its own rows.
          project: ""
          budget: 900
