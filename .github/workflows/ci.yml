name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 150
    container:
      # The kernel tests need Debian.
      image: debian:12
      # Without an init, the orphans of processes that tests kill stay as zombies.
      options: --init
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git g++ python3-venv
      - uses: actions/checkout@v6
        with:
          # The upgrade tests take the last release from the history.
          fetch-depth: 0
          persist-credentials: false
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  actionlint:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      # Its author's image, which has ShellCheck too.
      - uses: docker://rhysd/actionlint:1.7.12

  hassfest:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: home-assistant/actions/hassfest@master

  hacs:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: hacs/action@main
        with:
          category: integration
          # A comment on a pull request would need the right to write.
          comment: "false"

  release:
    needs: [test, actionlint, hassfest, hacs]
    if: github.event_name == 'push' && github.ref == 'refs/heads/main' && !github.event.repository.fork
    runs-on: ubuntu-latest
    timeout-minutes: 10
    concurrency: release
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - run: scripts/release publish
        env:
          GH_TOKEN: ${{ github.token }}
