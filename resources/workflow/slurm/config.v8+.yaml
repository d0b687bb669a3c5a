# Snakemake 8 and later read this file in place of config.yaml, and need one more package for it:
#   pip install snakemake-executor-plugin-cluster-generic
executor: cluster-generic
cluster-generic-submit-cmd: >-
  sbatch --parsable --job-name=stemwise-{rule} --cpus-per-task={threads}
  --mem={resources.mem_mb} --time={resources.runtime} --output=slurm-stemwise-%j.out
cluster-generic-status-cmd: status.sh
cluster-generic-cancel-cmd: scancel
jobs: 100
max-status-checks-per-second: 1
latency-wait: 60
keep-going: true
rerun-incomplete: true
