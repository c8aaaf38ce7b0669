#!/bin/sh
# Compares a live tree with its approved baseline, and keeps the day's report whatever the result.
# Usage: nightly-drift.sh BASELINE LIVE REPORTS
# To approve the tree as it is: adsh diff --save-baseline BASELINE --exclude-path '**/log' LIVE
report="$3/drift-$(date +%F).html"
adsh diff --baseline "$1" --metadata --html="$report" -- "$2" >/dev/null
status=$?
case $status in
  0) echo 'No drift.' ;;
  1) echo "Drift found: see $report." ;;
  *) echo 'The comparison failed.' >&2 ;;
esac
exit $status
