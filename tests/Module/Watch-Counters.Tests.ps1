BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $examples = "$Root/examples"
    $next = "$examples/data/server-next.csv.gz"

    function Watch-Log([string] $Log) {
        $baseline = "$examples/data/server-month.csv.gz"
        @(& "$examples/Watch-Counters.ps1" $Log -Baseline $baseline -MonitorPath server.json @args)
    }

    $first = Watch-Log $next
    $firstCode = $LASTEXITCODE
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'The Watch-Counters example' {
    It 'trains at the first run, reports incidents, and exits with 2' {
        $firstCode | Should -Be 2
        $first[0] | Should -Match '^CRITICAL: [^|]+ \|( \w+=\d+c?(;\d*){0,4})+$'
        "$first" | Should -Match 'CRITICAL: incident 1 opened at 2024-02-03.*expected.*CLOSED: incident 1'
    }

    It 'exits with 1 when the log has not grown' {
        Watch-Log $next | Should -BeLike 'WARNING: The log has stopped growing*'
        $LASTEXITCODE | Should -Be 1
    }

    It 'exits with 0 when a new row is calm' {
        Set-Content calm.csv 'Time,m1', '2024-02-15 00:00:00,0.52'

        Watch-Log calm.csv | Should -BeLike 'OK: * | open=0*'
        $LASTEXITCODE | Should -Be 0
    }

    It 'exits with 3 for <Name>' -ForEach @(
        @{ Name = 'a log that is not there'; Run = { Watch-Log absent.csv } }
        @{ Name = 'a misspelt parameter'; Run = { Watch-Log $next -IncidentPerWeak 1 } }
        @{ Name = 'a parameter without its value'; Run = { Watch-Log $next -IncidentsPerWeek } }
        @{ Name = 'a decimal comma'; Run = { Watch-Log $next -IncidentsPerWeek '0,5' } }
        @{ Name = 'a list of numbers'; Run = { Watch-Log $next -IncidentsPerWeek 0, 5 } }
    ) {
        & $Run | Should -BeLike 'UNKNOWN: *'
        $LASTEXITCODE | Should -Be 3
    }
}

Describe 'A lasting change' {
    BeforeAll {
        $random = [Random]::new(1)
        $rows = foreach ($hour in 0..499) {
            $memory = $random.NextDouble() + ($hour -ge 400 ? 60 : 40)
            [pscustomobject]@{ Time = ([datetime] '2026-03-02').AddHours($hour).ToString('s'); memory = $memory }
        }
        $rows[0..359] | New-SlpgMonitor -Name 'a "b"' -WarningAction Ignore | Export-SlpgMonitor trained.json

        function Watch-Until([int] $Hour) {
            $rows[0..$Hour] | Export-Csv hours.csv
            & "$examples/Watch-Counters.ps1" hours.csv -MonitorPath memory.json @args
        }
    }
    BeforeEach { Copy-Item trained.json memory.json }

    It 'keeps the check at a warning until it is accepted' {
        $null = Watch-Until 490
        Watch-Until 491 | Should -BeLike 'WARNING: incident 1 is a lasting change: memory 60*-Accept 1 | *unaccepted=1*'
        $LASTEXITCODE | Should -Be 1

        $null = Set-SlpgMonitor memory.json -Accept 1
        Watch-Until 492 | Should -BeLike 'OK: *'
    }

    It 'is in the file for Prometheus' {
        $null = Watch-Until 490
        & "$examples/Write-PrometheusFile.ps1" memory.json memory.prom

        (Get-Content memory.prom) -notlike '#*' | Should -Be @(
            'slpg_open_incidents{monitor="a \"b\""} 0'
            'slpg_unaccepted_changes{monitor="a \"b\""} 1'
            'slpg_rows_total{monitor="a \"b\""} 491'
        )
    }

    It 'is posted to a webhook again if that refuses it' {
        $probe = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $probe.Start()
        $address = "http://127.0.0.1:$($probe.LocalEndpoint.Port)/"
        $probe.Stop()
        $listener = [Net.HttpListener]::new()
        $listener.Prefixes.Add($address)
        $listener.Start()
        $server = [powershell]::Create().AddScript({
                foreach ($status in 500, 200) {
                    $context = $args[0].GetContext()
                    [IO.StreamReader]::new($context.Request.InputStream).ReadToEnd()
                    $context.Response.StatusCode = $status
                    $context.Response.Close()
                }
            }).AddArgument($listener)
        $serving = $server.BeginInvoke()
        try {
            $PSDefaultParameterValues = @{ 'Invoke-RestMethod:NoProxy' = $true }
            Watch-Until 402 -WebhookUri $address | Should -BeLike 'UNKNOWN: *500*'
            (Watch-Until 403 -WebhookUri $address)[1] | Should -BeLike 'CRITICAL: incident 1 opened*'

            $posted = $server.EndInvoke($serving) | ConvertFrom-Json
            $posted | ForEach-Object { "$($_.Monitor) $($_.Event) $($_.Id)" } | Should -Be (, 'a "b" Opened 1' * 2)
        } finally {
            $listener.Close()
            $server.Dispose()
        }
    }
}
