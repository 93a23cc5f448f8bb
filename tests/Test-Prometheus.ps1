<#
.SYNOPSIS
Has a private Prometheus scrape the file of examples/Write-PrometheusFile.ps1 through a private node exporter, both on
the loopback address, and asks it for the figures.
#>
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../build/Common.ps1"
Import-Module "$Root/SlpgPS.psd1"

if (@(Get-Command prometheus, prometheus-node-exporter -ErrorAction Ignore).Count -lt 2) {
    throw 'This task needs Prometheus. On Debian: apt-get install prometheus prometheus-node-exporter'
}

function Start-Server([string] $Program, [int] $Port, [string[]] $Options) {
    $arguments = $Options + "--web.listen-address=127.0.0.1:$Port"
    Start-Process $Program -ArgumentList $arguments -RedirectStandardError "$folder/$Program.log" -PassThru
}

function Wait-Sample([int] $Port, [string] $Query) {
    foreach ($attempt in 1..60) {
        Start-Sleep -Milliseconds 500
        try {
            $reply = Invoke-RestMethod "http://127.0.0.1:$Port/api/v1/query" -Body @{ query = $Query } -NoProxy
        } catch {
            continue
        }
        if ($reply.data.result) {
            return $reply.data.result
        }
    }
    throw "Prometheus never had $Query. $(Get-Content -Raw "$folder/*.log")"
}

$folder = [System.IO.Directory]::CreateTempSubdirectory('slpg-prometheus').FullName
$name = 'shop "east" \ 1'
$rows = & "$Root/examples/New-FleetLog.ps1" -Days 9
$monitor = $rows[0..(8 * 96 * 7 - 1)] | New-SlpgMonitor -GroupBy Host -Name $name -Ceiling @{ disk = 70 } 3>$null
$null = $rows | Watch-SlpgData -Monitor $monitor
$monitor | Export-SlpgMonitor "$folder/shop.json"
& "$Root/examples/Write-PrometheusFile.ps1" "$folder/shop.json" "$folder/shop.prom"

$servers = @()
try {
    $exporter = Get-FreePort
    $servers += Start-Server prometheus-node-exporter $exporter @(
        '--collector.disable-defaults'
        '--collector.textfile'
        "--collector.textfile.directory=$folder"
    )
    $job = "{job_name: node, scrape_interval: 1s, static_configs: [{targets: ['127.0.0.1:$exporter']}]}"
    Set-Content "$folder/prometheus.yml" "scrape_configs: [$job]"
    $port = Get-FreePort
    $servers += Start-Server prometheus $port "--config.file=$folder/prometheus.yml", "--storage.tsdb.path=$folder/data"

    $expected = @{ slpg_open_incidents = 1; slpg_unaccepted_changes = 0; slpg_rows_total = $monitor.Observations }
    foreach ($metric in $expected.Keys) {
        $sample = Wait-Sample $port $metric
        if ($sample.metric.monitor -cne $name -or $sample.value[1] -ne $expected[$metric]) {
            throw "Prometheus has $metric = $($sample.value[1]) for '$($sample.metric.monitor)'."
        }
        "Prometheus has $metric = $($sample.value[1])."
    }
} finally {
    $servers | Stop-Process -PassThru | Wait-Process
    Remove-Item -LiteralPath $folder -Recurse -Force
}
