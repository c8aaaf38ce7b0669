@echo off
rem Compares a configuration folder with its approved baseline, and saves what differs.
rem Usage: check-drift BASELINE LIVE REPORT
rem To approve the folder as it is: diff --save-baseline BASELINE -x *.bak LIVE
rem Ends with 0 if nothing differs, 1 if something does, and 2 if the comparison failed.
if not exist "%ADSH_OSCMD_DIR%\diff.exe" goto failed

rem If the report cannot be created, cmd.exe skips the command and keeps the old ERRORLEVEL.
cmd /c exit 2
rem With the npm package instead of diff.exe, write: call adsh diff --baseline ...
"%ADSH_OSCMD_DIR%\diff" --baseline "%~1" -- "%~2" > "%~3"
if %ERRORLEVEL% equ 0 goto same
if %ERRORLEVEL% equ 1 goto drift

:failed
echo The comparison failed. 1>&2
exit /b 2

:same
echo No drift.
exit /b 0

:drift
echo Drift found: see "%~3".
exit /b 1
