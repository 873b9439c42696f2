name: CI
on: [push, pull_request]

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        coq: ["coqorg/coq:8.16", "rocq/rocq-prover:9.0"]
    steps:
      - uses: actions/checkout@v4
      - name: Take Isabelle out of its image
        run: |
          container=$(docker create makarius/isabelle:Isabelle2025)
          docker cp --follow-link "$container:/home/isabelle/Isabelle" "$RUNNER_TEMP/isabelle"
      - name: Test with Coq, Paco and Isabelle all required
        run: |
          docker run --rm --env RL_REQUIRE_PROVERS=1 \
            --volume "$PWD:/source:ro" --volume "$RUNNER_TEMP/isabelle:/home/isabelle/Isabelle" \
            "${{ matrix.coq }}" bash --login -euc '
              sudo apt-get update -q
              sudo apt-get install -q -y default-jdk-headless maven shellcheck neovim libfontconfig1 libgomp1
              opam update -y
              opam install -y coq-paco
              eval "$(opam env)"
              # Paco brings the old commands with it. Without them, Rocq is run as "rocq compile".
              if command -v rocq; then
                rm -f "$(dirname "$(command -v rocq)")"/coq*
                hash -r
                if command -v coqc; then exit 1; fi
              fi
              export PATH="/home/isabelle/Isabelle/bin:$PATH"
              cp -R /source ~/rl-export
              ~/rl-export/scripts/test
            '
