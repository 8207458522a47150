#!/bin/sh
# Tunes two settings of the paper's annealer with irace, then compares the winner with the defaults
# on instances that irace has not seen. Needs trackbench on the PATH, and R with the irace package.
#
# Usage: tune-with-irace.sh NEW_FOLDER [RUNS [ITERATIONS]]
set -eu
runs=${2:-300}
iterations=${3:-200000}
mkdir "$1"
cd "$1"

trackbench generate --talks 60 --replicates 6 --seed 1 -o training
trackbench generate --talks 60 --replicates 3 --seed 1001 -o testing
trackbench tune irace training -o tuning --algorithm paper --parameter cooling \
  --parameter reheat-after --runs "$runs" --iterations "$iterations"

irace=$(Rscript -e 'cat(system.file("bin", "irace", package = "irace", mustWork = TRUE))')
(cd tuning && "$irace" --seed 1 >irace.log)

# The line after this heading holds the winner's number and its options.
winner=$(awk 'found { for (n = 2; n <= NF; n++) printf "\"%s\", ", $n; exit }
              /^# Best configurations as commandlines/ { found = 1 }' tuning/irace.log)
echo "irace chose: $winner"

cat >bench.toml <<END
instances = ["testing"]
seeds = [1, 2]
time_limit = 60

[[solver]]
name = "default"
command = ["trackbench", "solve", "{instance}", "--algorithm", "paper", "--seed", "{seed}",
           "--iterations", "$iterations", "-o", "{output}"]

[[solver]]
name = "tuned"
command = ["trackbench", "solve", "{instance}", "--algorithm", "paper", "--seed", "{seed}",
           "--iterations", "$iterations", $winner "-o", "{output}"]
END
trackbench bench bench.toml -o results
