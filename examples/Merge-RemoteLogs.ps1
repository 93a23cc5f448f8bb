<#
.SYNOPSIS
Fits one model to logs on many machines. Each machine summarises its own, and only the small covariances travel.

.PARAMETER Connection
For each machine, the parameters that Invoke-Command needs to reach it. With none, each -Path is summarised by a
local job.

.PARAMETER Path
The logs: one path or wildcard for all machines, or one for each.

.PARAMETER Module
The module's name or path on the machines.

.EXAMPLE
./Merge-RemoteLogs.ps1 -Connection @{ HostName = 'web01' }, @{ HostName = 'web02' } -Path /var/log/counters/*.csv
#>
param(
    [hashtable[]] $Connection = @(),
    [Parameter(Mandatory)] [string[]] $Path,
    [string] $Module = 'SlpgPS',
    [int] $Components = 3
)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../SlpgPS.psd1"
}

$summarise = {
    param([string] $Module, [string] $Path)
    $ErrorActionPreference = 'Stop'
    Import-Module $Module
    New-CovarianceMatrix $Path
}
$jobs = if ($Connection) {
    for ($i = 0; $i -lt $Connection.Count; $i++) {
        $machine = $Connection[$i]
        $logs = $Path[$i % $Path.Count]
        Invoke-Command @machine -ScriptBlock $summarise -ArgumentList $Module, $logs -AsJob
    }
} else {
    $Path | ForEach-Object { Start-Job $summarise -ArgumentList $Module, $_ }
}
$parts = $jobs | ForEach-Object { Receive-Job $_ -Wait -AutoRemoveJob }

# Counters are matched whatever their machine's name. Scaling comes after the merge, so that it is by the spread
# over all machines.
$parts | Merge-CovarianceMatrix -Standardize | Invoke-SparsePca -Components $Components
