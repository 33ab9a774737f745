name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # the install check clones this checkout
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: bash .ci/run
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: reports
          path: results
