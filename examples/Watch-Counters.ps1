<#
.SYNOPSIS
A check for a scheduler to run each hour. It reports the incidents in the new rows of a counter log.

.DESCRIPTION
The first run trains a monitor on -Baseline and saves it. Later runs go on from the last row that it has had, so the
same growing log can be given each time. To train it again, delete its file.

The exit codes are those of Nagios:
  0  all is well
  1  something needs a look, such as a log that has stopped growing, or a change that became the new normal
  2  an incident opened in this run, or is still open
  3  the check itself failed

docs/monitoring.md has recipes for Task Scheduler and systemd.

.EXAMPLE
./Watch-Counters.ps1 data/server-next.csv.gz -Baseline data/server-month.csv.gz -MonitorPath web01.json

A real server's metrics: a month to learn from, and the 15 days that followed. data/README.md credits them.
#>
param(
    # The log. A wildcard takes in rotated files too.
    [Parameter(Mandatory)] [string] $Path,

    # Where the monitor is kept between runs.
    [Parameter(Mandatory)] [Alias('ModelPath')] [string] $MonitorPath,

    # The log of the weeks before, for the first run.
    [string] $Baseline,

    # The false incidents that you can put up with, for the first run.
    [double] $IncidentsPerWeek = 3
)
$ErrorActionPreference = 'Stop'

function Format-Incident([psobject] $Incident) {
    $start = $Incident.Start.ToString('s')
    if ($Incident.Event -eq 'Opened') {
        return "CRITICAL: incident $($Incident.Id) opened at ${start}: $($Incident.Summary)"
    }
    if ($Incident.IsOpen) {
        return "CRITICAL: incident $($Incident.Id) has changed: $($Incident.Summary)"
    }
    $end = $Incident.End.ToString('s')
    "CLOSED: incident $($Incident.Id), $start to $end, $($Incident.Status): $($Incident.Summary)"
}

$exitCode = 0
try {
    if (-not (Get-Module SlpgPS)) {
        Import-Module "$PSScriptRoot/../SlpgPS.psd1"
    }
    if ($Baseline -and -not (Test-Path -LiteralPath $MonitorPath)) {
        New-SlpgMonitor $Baseline -IncidentsPerWeek $IncidentsPerWeek | Export-SlpgMonitor $MonitorPath -NoClobber
    }

    # Send mail or page someone in this block. If it fails, the next run is offered the same report.
    $deliver = {
        Format-Incident $_
        $script:exitCode = $_.IsOpen ? 2 : $exitCode
    }
    Watch-SlpgData $Path -Monitor $MonitorPath -OnIncident $deliver 3>&1 | ForEach-Object {
        if ($_ -is [System.Management.Automation.WarningRecord]) {
            $exitCode = [Math]::Max($exitCode, 1)
            return "WARNING: $($_.Message)"
        }
        $_
    }

    $monitor = Import-SlpgMonitor -LiteralPath $MonitorPath
} catch {
    "UNKNOWN: $_"
    exit 3
}

if ($monitor.HasOpenIncident -and $exitCode -lt 2) {
    'CRITICAL: an incident from an earlier run is still open'
    $exitCode = 2
}
if ($exitCode -eq 0) {
    "OK: no incident is open at $($monitor.LastTime.ToString('s'))"
}
exit $exitCode
