# Runs each job through sbatch, for Snakemake 7. SBATCH_PARTITION and SBATCH_ACCOUNT, which sbatch reads
# from the environment, choose where.
cluster: >-
  sbatch --parsable --job-name=stemwise-{rule} --cpus-per-task={threads}
  --mem={resources.mem_mb} --time={resources.runtime} --output=slurm-stemwise-%j.out
cluster-status: status.sh
cluster-cancel: scancel
jobs: 100
max-status-checks-per-second: 1
latency-wait: 60
keep-going: true
rerun-incomplete: true
