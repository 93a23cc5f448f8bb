<#
.SYNOPSIS
Writes how a saved monitor stands, for the textfile collector of Prometheus's node exporter. Run it after each check.

.EXAMPLE
./Write-PrometheusFile.ps1 web01.json /var/lib/prometheus/node-exporter/web01.prom
#>
param(
    [Parameter(Mandatory)] [string] $MonitorPath,

    # A file in the collector's folder, which must end in .prom.
    [Parameter(Mandatory)] [string] $Path
)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../SlpgPS.psd1"
}

$monitor = Import-SlpgMonitor -LiteralPath $MonitorPath
$name = $monitor.Name ?? (Split-Path $MonitorPath -LeafBase)
$label = $name -replace '[\\"]', '\$0' -replace '\n', '\n'
$metrics = @(
    , ('slpg_open_incidents', 'gauge', 'Incidents that are open.', @($monitor | Get-SlpgIncident -Open).Count)
    , ('slpg_unaccepted_changes', 'gauge', 'Lasting changes that nobody has accepted.', $monitor.Unaccepted.Count)
    , ('slpg_rows_total', 'counter', 'Rows watched. It stops if the log or the check does.', $monitor.Observations)
)
$text = foreach ($metric in $metrics) {
    $id, $type, $help, $value = $metric
    "# HELP $id $help`n# TYPE $id $type`n$id{monitor=`"$label`"} $value`n"
}

# The collector must never see half a file, and takes only line feeds.
Set-Content -LiteralPath "$Path.new" -Value $text -NoNewline
Move-Item -LiteralPath "$Path.new" -Destination $Path -Force
