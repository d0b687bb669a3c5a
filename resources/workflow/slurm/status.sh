#!/bin/sh
# Tells Snakemake how a job stands. A job that Slurm kills cannot say so itself, and would never be retried.
job=${1%%;*}
state=$(sacct --jobs "$job" --allocations --noheader --parsable2 --format State 2>/dev/null | tail -n 1)
# Not every cluster keeps accounts.
[ -n "$state" ] || state=$(squeue --jobs "$job" --states all --noheader --format %T 2>&1)
case $state in
  # For a job that Slurm has forgotten, Snakemake's check of its outputs decides.
  COMPLETED* | *'Invalid job id'*) echo success ;;
  BOOT_FAIL* | CANCELLED* | DEADLINE* | FAILED* | NODE_FAIL* | OUT_OF_MEMORY* | PREEMPTED* | TIMEOUT*) echo failed ;;
  *) echo running ;;
esac
