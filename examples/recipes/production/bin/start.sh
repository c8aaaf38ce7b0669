#!/bin/sh
exec ./jobs/nightly "$@"
