name: Newest Home Assistant

on:
  schedule:
    # A beta begins on a Wednesday and lasts a week, so each is met twice.
    - cron: "17 4 * * 1,5"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  browser:
    strategy:
      fail-fast: false
      matrix:
        version: [latest, beta]
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: debian:12
      options: --init
    env:
      TI_LED_DEMO_VERSION: ${{ matrix.version }}
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git g++ python3-venv
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      # The tests hide the demo's output, so this shows the version, or why it does not install.
      - run: scripts/demo --help
      - run: scripts/test --browser
