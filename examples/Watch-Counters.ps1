<#
.SYNOPSIS
A check for a scheduler or Nagios to run each hour. It reports the incidents in the new rows of a counter log.

.DESCRIPTION
Watch-Counters.ps1 <Path> -MonitorPath <file> [-Baseline <log>] [-IncidentsPerWeek <number>] [-WebhookUri <address>]

  -Path              The log. A wildcard such as counters.csv* takes in rotated files too.
  -MonitorPath       Where the monitor is kept between runs. Change its settings with Set-SlpgMonitor.
  -Baseline          The log of the weeks before, on which the first run trains the monitor.
  -IncidentsPerWeek  The false incidents that you can put up with, for the first run. The default is 3.
  -WebhookUri        Each report is posted there as JSON. One that fails is posted again at the next run.

The first line says how things stand, with Nagios's performance data, and so does the exit code:
  0  all is well
  1  something needs a look, such as a log that has stopped growing, or a lasting change that nobody has accepted
  2  an incident opened in this run, or is still open
  3  the check itself failed

docs/operations.md has recipes for Task Scheduler and systemd.

.EXAMPLE
./Watch-Counters.ps1 data/server-next.csv.gz -Baseline data/server-month.csv.gz -MonitorPath web01.json

A real server's metrics: a month to learn from, and the 15 days that followed. data/README.md credits them.
#>

# The parameters are a function's, because pwsh exits with 1 if it cannot bind a script's, and 1 is only a warning.
$ErrorActionPreference = 'Stop'
$levels = 'OK', 'WARNING', 'CRITICAL', 'UNKNOWN'
$lines = [System.Collections.Generic.List[string]]::new()
$performance = ''

function Format-Report([psobject] $Incident) {
    $start = $Incident.Start.ToString('s') + $Incident.Offset
    switch ($Incident.Event) {
        'Opened' { "CRITICAL: incident $($Incident.Id) opened at ${start}: $($Incident.Summary)" }
        'Changed' { "CRITICAL: incident $($Incident.Id) has changed: $($Incident.Summary)" }
        'Closed' { "CLOSED: incident $($Incident.Id), $start to $($Incident.End.ToString('s')), $($Incident.Status)" }
    }
}

function Invoke-Check {
    [CmdletBinding(PositionalBinding = $false)]
    param(
        [Parameter(Position = 0)] [string] $Path,
        [Parameter(Position = 1)] [Alias('ModelPath')] [string] $MonitorPath,
        [Parameter(Position = 2)] [string] $Baseline,
        [Parameter(Position = 3)] [ValidatePattern('^[0-9.]+$', ErrorMessage = 'Write it as 3 or 0.5.')]
        [string] $IncidentsPerWeek = '3',
        [uri] $WebhookUri
    )
    if (-not ($Path -and $MonitorPath)) {
        throw 'Give the log as -Path, and the monitor as -MonitorPath.'
    }
    if (-not (Get-Module SlpgPS)) {
        Import-Module "$PSScriptRoot/../SlpgPS.psd1"
    }
    if ($Baseline -and -not (Test-Path -LiteralPath $MonitorPath)) {
        New-SlpgMonitor $Baseline -IncidentsPerWeek $IncidentsPerWeek 3>&1 |
            ForEach-Object { $_ -is [Slpg.CounterMonitor] ? $_ : $lines.Add("NOTE: $_") } |
            Export-SlpgMonitor $MonitorPath -NoClobber
    }

    # Send mail or page someone in this block. If it fails, the next run is offered the same report.
    $deliver = {
        if ($WebhookUri) {
            $body = $_ | ConvertTo-Json
            $null = Invoke-RestMethod $WebhookUri -Method Post -Body $body -ContentType application/json -TimeoutSec 30
        }
        $lines.Add((Format-Report $_))
    }
    Watch-SlpgData $Path -Monitor $MonitorPath -OnIncident $deliver 3>&1 | ForEach-Object { $lines.Add("WARNING: $_") }

    $monitor = Import-SlpgMonitor -LiteralPath $MonitorPath
    $open = @($monitor | Get-SlpgIncident -Open)
    foreach ($incident in $open) {
        $lines.Add("CRITICAL: incident $($incident.Id) is still open: $($incident.Summary)")
    }
    foreach ($incident in $monitor | Get-SlpgIncident -Unaccepted) {
        $remedy = "If it was meant, run Set-SlpgMonitor '$MonitorPath' -Accept $($incident.Id)"
        $lines.Add("WARNING: incident $($incident.Id) is a lasting change: $($incident.Summary). $remedy")
    }
    if (-not ($lines -match '^(WARNING|CRITICAL):')) {
        $lines.Add("OK: no incident is open at $($monitor.LastTime.ToString('s'))")
    }
    " | open=$($open.Count);;0;0 unaccepted=$($monitor.Unaccepted.Count);0;;0 rows=$($monitor.Observations)c"
}

try {
    $performance = Invoke-Check @args
} catch {
    $lines.Add("UNKNOWN: $_")
}

# Nagios shows the first line, and takes whatever follows a bar for performance data.
$exitCode = 3..0 | Where-Object { $lines -like "$($levels[$_]):*" } | Select-Object -First 1
$texts = @($lines -replace '\|', '/')
$headline = @($texts -like "$($levels[$exitCode]):*")[-1]
"$headline$performance"
if ($texts.Count -gt 1) {
    $texts
}
exit $exitCode
