# deno.json names one version of each package whose private members we use. This tries the newest.
# If it passes and shows a diff, make the same change in a release.
name: Newest dependencies

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's chromium. Ubuntu's is a snap.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - name: Let git read a checkout that belongs to the runner's user
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - name: Take the newest versions
        run: |
          for name in lit-html @preact/signals-core devalue; do
            version=$(npm view "$name" version)
            sed -i "s|\"npm:$name@[^\"]*\"|\"npm:$name@$version\"|" deno.json
          done
          npx -y deno@2.9.6 task manifest
          npx -y deno@2.9.6 install
          git diff deno.json
      # The tests that install from git or from a fresh clone see only what is committed.
      - run: git -c user.name=CI -c user.email=ci@example.invalid commit --allow-empty -am "Try the newest versions"
      - run: bash .ci/run
