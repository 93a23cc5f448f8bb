BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $examples = "$Root/examples"
    $next = "$examples/data/server-next.csv.gz"

    function Watch-Log([string] $Log) {
        & "$examples/Watch-Counters.ps1" $Log -Baseline "$examples/data/server-month.csv.gz" -MonitorPath server.json |
            Out-String -Width 1000
    }

    $first = Watch-Log $next
    $firstCode = $LASTEXITCODE
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'The Watch-Counters example' {
    It 'trains at the first run, reports incidents, and exits with 2' {
        $firstCode | Should -Be 2
        $first | Should -Match 'CRITICAL: incident 1 opened at 2024-02-03.*expected[\s\S]*CLOSED: incident 1'
    }

    It 'exits with 1 when the log has not grown' {
        Watch-Log $next | Should -BeLike 'WARNING: The log has stopped growing*'
        $LASTEXITCODE | Should -Be 1
    }

    It 'exits with 0 when a new row is calm' {
        Set-Content calm.csv 'Time,m1', '2024-02-15 00:00:00,0.52'

        Watch-Log calm.csv | Should -BeLike 'OK: *'
        $LASTEXITCODE | Should -Be 0
    }

    It 'exits with 3 when the check fails' {
        Watch-Log absent.csv | Should -BeLike 'UNKNOWN: *'
        $LASTEXITCODE | Should -Be 3
    }
}
