#!/bin/sh
# Compares a live tree with its approved copy, and keeps the day's report whatever the result.
# Usage: nightly-drift.sh APPROVED LIVE REPORTS
report="$3/drift-$(date +%F).html"
adsh diff -rq --decode=auto --metadata --exclude-path '**/log' --html="$report" -- "$1" "$2" >/dev/null
status=$?
case $status in
  0) echo 'No drift.' ;;
  1) echo "Drift found: see $report." ;;
  *) echo 'The comparison failed.' >&2 ;;
esac
exit $status
