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
    # `.ci/run` installs Debian's packages, and needs to be root to do so.
    container:
      image: python:3.11-bookworm
      options: --init --shm-size 1g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # Debian's own Node.js is too old for the JavaScript's tests and linters.
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # The checkout belongs to another user than the container's, and some tests call git.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
