<#
.SYNOPSIS
Measures SlpgPS beside other tools, in one run with the same threads.

.DESCRIPTION
Run it through build.ps1 Benchmark, on a quiet machine. Each script in performance/ is a section, and -Only takes
their names. Sections.ps1 says how to write one.
#>
param([string] $DataPath, [string] $Only)
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Timing.ps1"

Invoke-Sections -Folder "$PSScriptRoot/performance" -Only $Only -Report benchmark.md -Page "$Root/docs/performance.md"
