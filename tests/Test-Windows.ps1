<#
.SYNOPSIS
Runs the Pester tests and the scheduled example on PowerShell's build for Windows, under Wine.

.DESCRIPTION
Wine runs .NET's Windows code for paths, sharing and locks. It says nothing of access lists, Task Scheduler or real
performance counters.

.PARAMETER Only
The test files to run, by the start of their names. By default, all that do not need the .NET SDK.
#>
param([string] $Only)
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../build/Common.ps1"
. "$PSScriptRoot/../build/Hosts.ps1"

$hasTools = $IsLinux -and (Get-Command wine, script -ErrorAction Ignore).Count -ge 2
if (-not $hasTools -or (wine --version) -notmatch '^wine-\d\d') {
    throw 'This task needs Linux and Wine 10 or later. On Debian 13: apt-get install wine wine64'
}

$results = "$Root/artifacts/windows"
$shell = Get-OldestHost 'win-x64'
$quiet = @{ WINEDEBUG = '-all'; WINEDLLOVERRIDES = 'mshtml='; SHELL = '/bin/sh' }

function ConvertTo-WinePath([string] $Path) {
    'Z:' + $Path.Replace('/', '\')
}

# Gives the exit code. Under Wine, PowerShell ends at once unless it has a terminal, which script lends it.
function Invoke-OnWindows([string[]] $Arguments) {
    $words = @('wine', $shell, '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass') + $Arguments
    $line = $words.ForEach({ "'" + $_.Replace("'", "'\''") + "'" }) -join ' '
    Use-Environment $quiet { script --quiet --return --command $line /dev/null } | Out-Host
    $LASTEXITCODE
}

function Test-Suite {
    $names = (Get-ChildItem -LiteralPath "$PSScriptRoot/Module" -Filter *.Tests.ps1).Name -notmatch '^(Install|Lint)\.'
    $wanted = $Only ? $Only.Split(',') : ''
    $files = $wanted.ForEach({ $names -like "$_*" }).ForEach({ "'$(ConvertTo-WinePath "$PSScriptRoot/Module/$_")'" })
    $command = "& '{0}' -Pester '{1}' -ResultPath '{2}' -Path {3}" -f @(
        ConvertTo-WinePath "$PSScriptRoot/Invoke-ModuleTests.ps1"
        ConvertTo-WinePath (Get-PesterManifest)
        ConvertTo-WinePath "$results/pester.json"
        $files -join ','
    )
    $null = Invoke-OnWindows '-Command', $command
    Get-Content -Raw -LiteralPath "$results/pester.json" | ConvertFrom-Json
}

# The first run trains and finds the log's incidents. The second has no new rows, which is worth a warning.
function Test-Schedule {
    $examples = ConvertTo-WinePath "$Root/examples"
    $arguments = @(
        '-File', "$examples\Watch-Counters.ps1", "$examples\data\server-next.csv.gz"
        '-Baseline', "$examples\data\server-month.csv.gz"
        '-MonitorPath', (ConvertTo-WinePath "$results/web01.json")
    )
    $codes = (Invoke-OnWindows $arguments), (Invoke-OnWindows $arguments)
    if ("$codes" -ne '2 1') {
        throw "The scheduled example should exit with 2 and then 1, and gave $($codes -join ' and ')."
    }
}

Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
$null = New-Item -ItemType Directory $results
$tally = Test-Suite
Test-Schedule
"$($tally.Passed) passed, $($tally.Failed) failed"
exit ($tally.Failed -gt 0 ? 1 : 0)
